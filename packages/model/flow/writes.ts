import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { referencesTo } from '../names/scopes.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  isStepped,
  lastName,
  wrapped,
} from '../syntax/nodes.ts';
import { isGlobalCall, parameterTaking } from '../values/callers.ts';
import type { Operation } from '../vocabulary/operation.ts';

export const MUTATING_METHOD =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|clear|delete|(?:set|add|sub|copy|multiply|divide|normalize|lerp|apply|negate)(?:[A-Z]\w*)?)$/;
const MAX_HOPS = 5;

function writesVia(workspace: Workspace, variable: ts.Node, hops: number): ts.Node[] {
  const { name } = variable as ts.VariableDeclaration;
  if (hops > MAX_HOPS) return [];
  if (!ts.isIdentifier(name))
    return [...name.elements]
      .filter(ts.isBindingElement)
      .flatMap((part) => writesVia(workspace, part, hops + 1));
  // To assign the variable itself changes nothing that it pointed at.
  return referencesTo(variable).flatMap((reference) =>
    assignmentTo(reference) || isStepped(reference) ? [] : writesAt(workspace, reference, hops + 1),
  );
}

function writesAt(workspace: Workspace, node: ts.Node, hops: number): ts.Node[] {
  if (assignmentTo(node) || isStepped(node) || ts.isDeleteExpression(wrapped(node).parent)) return [node];
  const access = accessOn(node);
  if (access)
    return callOf(access)
      ? MUTATING_METHOD.test(lastName(access) ?? '')
        ? [access]
        : []
      : writesAt(workspace, access, hops);
  const binding = bindingOf(node);
  if (binding && ts.isVariableDeclaration(binding)) return writesVia(workspace, binding, hops);
  const call = callTaking(node);
  if (!call) return [];
  if (argumentsOf(call)[0] === wrapped(node) && isGlobalCall(workspace, call, 'Object.assign')) return [node];
  const parameter = parameterTaking(workspace, node);
  return parameter && isWrittenThrough(workspace, parameter) ? [node] : [];
}

const isWrittenThrough: (workspace: Workspace, parameter: ts.Node) => boolean = memoizedByNode(
  (workspace, parameter: ts.Node): boolean => writesVia(workspace, parameter, 0).length > 0,
  false,
);

/** The places where the data that an operation reaches is changed, through aliases and the project's functions. */
export function writesThrough(workspace: Workspace, { kind, node }: Operation): ts.Node[] {
  if (kind === 'set') return [node];
  if (kind !== 'get') return [];
  return ts.isBindingElement(node) ? writesVia(workspace, node, 0) : writesAt(workspace, node, 0);
}

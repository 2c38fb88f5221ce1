import ts from 'typescript';
import { libraryCallAt } from '../ecs/library-calls.ts';
import { operationAt } from '../ecs/operations.ts';
import { subjectKey } from '../ecs/subjects.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isRedefined } from '../flow/definitions.ts';
import { conditionsAt, graphAround } from '../flow/graph.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  enclosingFunction,
  isAssignment,
  isCall,
  isMemberAccess,
  lastName,
  returnedBy,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { namesWithin } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf, parameterTaking } from '../values/callers.ts';
import { isGrowingMethod } from '../values/collections.ts';
import { ADDER, ID_MEMBER } from '../vocabulary/names.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { namedAt, together, treatmentAtCall, under, UNTREATED, type Treatment } from './treatments.ts';

// What code gives an entity, from the expression that stands for it onwards.

const UNSEEN: Treatment = { ...UNTREATED, isOpen: true };
const STORED: Treatment = { ...UNTREATED, isStored: true };

const ofParameter: (workspace: Workspace, parameter: ts.ParameterDeclaration) => Treatment = memoizedByNode(
  (workspace, parameter: ts.ParameterDeclaration): Treatment =>
    ts.isIdentifier(parameter.name) ? ofMentions(workspace, referencesTo(parameter), parameter) : UNTREATED,
  UNTREATED,
);

function ofMentions(workspace: Workspace, mentions: readonly ts.Node[], start: ts.Node, hops = 0): Treatment {
  const uses = mentions.filter((one) => !assignmentTo(one));
  return together(uses.map((one) => treatmentOf(workspace, one, start, hops + 1)));
}

function ofOperation(workspace: Workspace, operation: Operation, start: ts.Node): Treatment {
  const { kind, node, components, isPartial, dialect, entity, values } = operation;
  const isAssigned = kind === 'get' && assignmentTo(node) !== undefined;
  if (kind !== 'add' && !isAssigned) return UNTREATED;
  const isDataOnly = isAssigned && dialect.facts.indexesByEntity;
  const gifts = components.map(({ component }) => ({ component, node, conditions: [], isDataOnly }));
  const named =
    isPartial && isCall(node) && !isAssigned
      ? namedAt(
          workspace,
          dialect,
          node,
          argumentsOf(node).filter((one) => one !== entity && one !== values),
        )
      : { ...UNTREATED, gifts };
  return under(conditionsAt(node, start), named);
}

function ofArgument(workspace: Workspace, argument: ts.Node, call: Call, start: ts.Node): Treatment {
  const parameter = parameterTaking(workspace, argument);
  if (!parameter) {
    // A callback or a table of functions may be the project's own. Another package knows none of its components.
    const isOthers =
      valueOf(workspace, call.expression)?.kind === 'foreign' || libraryCallAt(workspace, call);
    return isOthers || isGrowingMethod(lastName(call.expression)) ? STORED : UNSEEN;
  }
  const inner = ofParameter(workspace, parameter);
  const during = under(conditionsAt(call, start), treatmentAtCall(workspace, inner, call));
  const after = inner.isReturned ? treatmentOf(workspace, call, start) : UNTREATED;
  return together([{ ...during, isReturned: false }, after]);
}

function ofBinding(workspace: Workspace, binding: ts.Node, start: ts.Node, hops: number): Treatment {
  const target = isAssignment(binding) ? unwrap(binding.left) : undefined;
  const variable = target ? ts.isIdentifier(target) && declarationOf(target) : binding;
  if (variable && ts.isVariableDeclaration(variable)) {
    const own = ofMentions(workspace, referencesTo(variable), start, hops);
    const isShared = graphAround(variable) !== graphAround(binding) || !enclosingFunction(variable);
    return isShared ? together([own, STORED]) : own;
  }
  if (!target || !isMemberAccess(target)) return STORED;
  const key = subjectKey(workspace, target);
  const alike = namesWithin(graphAround(target).owner, lastName(target) ?? '')
    .map(({ parent }) => parent)
    .filter((one) => isMemberAccess(one) && subjectKey(workspace, one) === key);
  return together([STORED, ofMentions(workspace, alike, start, hops)]);
}

/** Variables and chained calls in a row. */
const MAX_HOPS = 40;

/** What becomes of the entity that `node` stands for. Conditions count from `start`. */
export function treatmentOf(workspace: Workspace, node: ts.Node, start: ts.Node, hops = 0): Treatment {
  if (hops > MAX_HOPS) return UNSEEN;
  const outer = wrapped(node);
  const { parent } = outer;
  const access = accessOn(node);
  const method = access && callOf(access);
  const action =
    method ?? access ?? callTaking(node) ?? (ts.isElementAccessExpression(parent) ? parent : undefined);
  const operation = action && operationAt(workspace, action);
  if (operation && unwrap(operation.entity) === unwrap(node)) {
    const isChained = method && (operation.kind === 'add' || operation.kind === 'remove');
    const rest = isChained ? treatmentOf(workspace, method, start, hops + 1) : UNTREATED;
    return together([ofOperation(workspace, operation, start), rest]);
  }
  if (access) {
    const isId = ID_MEMBER.test(lastName(access) ?? '');
    if (isId) return treatmentOf(workspace, method ?? access, start, hops + 1);
    // A method of the project's own class may add to it, and so may one that is named for components.
    const mayAdd = method && (calleeOf(workspace, method) ?? ADDER.test(lastName(access) ?? ''));
    return mayAdd ? UNSEEN : UNTREATED;
  }
  const taker = callTaking(node);
  if (taker) return operation ? STORED : ofArgument(workspace, node, taker, start);
  const fn = enclosingFunction(node);
  if (fn && returnedBy(fn).includes(outer as ts.Expression)) return { ...UNTREATED, isReturned: true };
  const binding = bindingOf(node);
  if (binding) return hops > 0 && isCopyOfCopy(node) ? UNSEEN : ofBinding(workspace, binding, start, hops);
  const isPacked =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isConditionalExpression(parent);
  return isPacked ? STORED : UNTREATED;
}

/** Variables that are assigned to each other could be followed for ever. */
function isCopyOfCopy(node: ts.Node): boolean {
  const source = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return source !== undefined && isRedefined(source);
}

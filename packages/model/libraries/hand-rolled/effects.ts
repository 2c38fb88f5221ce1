import ts from 'typescript';
import { memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { Call, FunctionNode } from '../../syntax/node-types.ts';
import {
  argumentsOf,
  callTaking,
  contains,
  isMemberAccess,
  isNullish,
  isStepped,
  lastName,
  receiverOf,
  unwrap,
  wrapped,
} from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { positionalParametersOf } from '../../values/callers.ts';
import { isGrowingMethod } from '../../values/collections.ts';
import { calleesNamedBy, stateBehind, usesDerivedFrom } from './sources.ts';

const Kind = ts.SyntaxKind;

/** What a function does to what outlasts it, itself or through its calls. The sets hold names of fields. */
export interface Effects {
  readonly fills: ReadonlySet<string>;
  readonly empties: ReadonlySet<string>;
  /** The arrays in which it moves elements up to close a gap. */
  readonly closesUp: ReadonlySet<string>;
  /** It steps a counter, or draws a random id. */
  readonly counts: boolean;
}

const NONE: Effects = { fills: new Set(), empties: new Set(), closesUp: new Set(), counts: false };

function empties({ right, operatorToken }: ts.BinaryExpression): boolean {
  const value = unwrap(right);
  return (
    isNullish(value) ||
    value.kind === Kind.FalseKeyword ||
    operatorToken.kind === Kind.AmpersandEqualsToken ||
    (ts.isCallExpression(value) && lastName(value.expression) === 'filter')
  );
}

export const effectsOf: (workspace: Workspace, fn: FunctionNode) => Effects = memoizedByNode(
  (workspace, fn: FunctionNode): Effects => {
    const calls = within(fn, 'calls');
    const assignments = within(fn, 'assignments').filter(({ left }) => isMemberAccess(unwrap(left)));
    const inner = calls
      .flatMap((call) => calleesNamedBy(workspace, call))
      .map((one) => effectsOf(workspace, one));
    const receiversOf = (isMethod: (name: string) => boolean): ts.Node[] =>
      calls.flatMap((call) => (isMethod(lastName(call.expression) ?? '') && receiverOf(call)) || []);
    const gather = (kind: 'fills' | 'empties' | 'closesUp', targets: readonly ts.Node[]): Set<string> =>
      new Set([
        ...targets.flatMap((one) => stateBehind(one, fn) ?? []),
        ...inner.flatMap((one) => [...one[kind]]),
      ]);
    const isCounter = (node: ts.Node): boolean => stateBehind(node, fn) !== undefined;
    return {
      fills: gather('fills', [
        ...receiversOf(isGrowingMethod),
        ...assignments
          .filter((one) => !empties(one) && ts.isElementAccessExpression(one.left))
          .map(({ left }) => left),
      ]),
      empties: gather('empties', [
        ...receiversOf((name) => /^(?:delete|remove|splice)$/.test(name)),
        ...assignments.filter(empties).map(({ left }) => left),
        ...within(fn, 'accesses').filter((one) => ts.isDeleteExpression(wrapped(one).parent)),
      ]),
      closesUp: gather(
        'closesUp',
        receiversOf((name) => name === 'splice' || name === 'pop'),
      ),
      counts:
        [...within(fn, 'accesses'), ...within(fn, 'identifiers')].some(
          (one) => isStepped(one) && isCounter(one),
        ) ||
        within(fn, 'assignments').some(
          (one) => one.operatorToken.kind === Kind.PlusEqualsToken && isCounter(one.left),
        ) ||
        calls.some((call) => /uuid|nanoid|^random/i.test(lastName(call.expression) ?? '')) ||
        inner.some((one) => one.counts),
    };
  },
  NONE,
);

/** `kind`, `kind.name`, `kinds[0]` or `part.constructor`. */
function keyAround(use: ts.Node): ts.Node {
  const outer = wrapped(use);
  const { parent } = outer;
  return (isMemberAccess(parent) && parent.expression === outer) || ts.isSpreadElement(parent)
    ? keyAround(parent)
    : outer;
}

function isKeyOfCall(workspace: Workspace, key: ts.Node, call: Call): boolean {
  const index = argumentsOf(call).indexOf(key as ts.Expression);
  if (/^(?:get|has|set|delete)$/.test(lastName(call.expression) ?? '') && index === 0) return true;
  return calleesNamedBy(workspace, call).some((callee) => {
    const parameters = positionalParametersOf(callee);
    const parameter = parameters[index] ?? parameters.find((one) => one.dotDotDotToken);
    return parameter !== undefined && isUsedAsKey(workspace, parameter);
  });
}

/** Whether something is looked up or filed by a parameter, or by its name, class or elements. */
export const isUsedAsKey: (workspace: Workspace, parameter: ts.ParameterDeclaration) => boolean =
  memoizedByNode(
    (workspace, parameter: ts.ParameterDeclaration): boolean =>
      usesDerivedFrom(parameter).some((use) => {
        const key = keyAround(use);
        const { parent } = key;
        if (ts.isElementAccessExpression(parent)) return true;
        if (ts.isBinaryExpression(parent))
          return (
            parent.operatorToken.kind === (parent.left === key ? Kind.InKeyword : Kind.InstanceOfKeyword)
          );
        const call = callTaking(key);
        return call !== undefined && isKeyOfCall(workspace, key, call);
      }),
    false,
  );

/** Whether a function puts a parameter in a list, or takes it out, and not just something else on the way. */
export function isHandedTo(
  parameter: ts.ParameterDeclaration,
  isMethod: (name: string | undefined) => boolean,
): boolean {
  return within(parameter.parent, 'calls').some(
    (call) =>
      isMethod(lastName(call.expression)) &&
      usesDerivedFrom(parameter).some((use) => argumentsOf(call).some((one) => contains(one, use))),
  );
}

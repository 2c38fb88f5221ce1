import ts from 'typescript';
import { keysOfObjects, mayGainKeys } from '../ecs/object-keys.ts';
import { readTerms } from '../ecs/terms.ts';
import type { Workspace } from '../files/workspace.ts';
import { listVisitedBy } from '../flow/runs.ts';
import type { Outcome } from '../flow/step.ts';
import { isSwitchedOn, parameterBehind } from '../flow/switches.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, contains, unwrap } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf, positionalParametersOf } from '../values/callers.ts';
import type { Component, Dialect } from '../vocabulary/values.ts';

/** A component that is put on an entity. */
export interface Gift {
  readonly component: Component;
  /** The add, the call that makes the entity, or the call that names the component for one of them. */
  readonly node: ts.Node;
  /** What it depends on. None, if every such entity gets it. */
  readonly conditions: readonly Outcome[];
  /** The add stands for a write to the component's columns, which gives the data without the membership. */
  readonly isDataOnly?: boolean;
}

/** The components that each caller names through a parameter. */
interface HandedGifts {
  readonly parameter: ts.ParameterDeclaration;
  readonly dialect: Dialect;
  readonly conditions: readonly Outcome[];
  /** The parameter is an object, whose keys are the components. */
  readonly isObject?: boolean;
}

/** What becomes of an entity in one function, and in those that it is passed to. */
export interface Treatment {
  readonly gifts: readonly Gift[];
  readonly handed: readonly HandedGifts[];
  /** It may be given components that cannot be read. */
  readonly isOpen: boolean;
  /** It is put where other code can find it. */
  readonly isStored: boolean;
  readonly isReturned: boolean;
}

export const UNTREATED: Treatment = {
  gifts: [],
  handed: [],
  isOpen: false,
  isStored: false,
  isReturned: false,
};

export function together(parts: readonly Treatment[]): Treatment {
  return {
    gifts: [...new Set(parts.flatMap(({ gifts }) => gifts))],
    handed: [...new Set(parts.flatMap(({ handed }) => handed))],
    isOpen: parts.some(({ isOpen }) => isOpen),
    isStored: parts.some(({ isStored }) => isStored),
    isReturned: parts.some(({ isReturned }) => isReturned),
  };
}

/** The same, where it happens only under these conditions. */
export function under(outer: readonly Outcome[], treatment: Treatment): Treatment {
  const inside = <Item extends Gift | HandedGifts>(item: Item): Item => ({
    ...item,
    conditions: [...outer, ...item.conditions],
  });
  return { ...treatment, gifts: treatment.gifts.map(inside), handed: treatment.handed.map(inside) };
}

/** The list of which an argument is the whole, or each element in turn. Otherwise the argument itself. */
function listBehind(argument: ts.Node): ts.Node {
  const node = unwrap(argument);
  if (ts.isSpreadElement(node)) return node.expression;
  return (ts.isIdentifier(node) && listVisitedBy(node)) || node;
}

/** What the arguments of `node` give an entity. Worlds and values among them are passed over. */
export function namedAt(
  workspace: Workspace,
  dialect: Dialect,
  node: ts.Node,
  args: readonly ts.Node[],
): Treatment {
  const ofArgument = (argument: ts.Node): Treatment => {
    if (ts.isObjectLiteralExpression(unwrap(argument)) || valueOf(workspace, argument)?.kind === 'world')
      return UNTREATED;
    const source = listBehind(argument);
    const parameter = parameterBehind(workspace, source);
    if (parameter) return { ...UNTREATED, handed: [{ parameter, dialect, conditions: [] }] };
    const { terms, isComplete } = readTerms({ workspace, dialect }, [source]);
    const gifts = terms.map(({ component }) => ({ component, node, conditions: [] }));
    return { ...UNTREATED, gifts, isOpen: !isComplete };
  };
  return together(args.map(ofArgument));
}

/** What `node` makes an entity of, where that is a plain object with all the keys of these. */
export function keyedAt(
  workspace: Workspace,
  dialect: Dialect,
  node: ts.Node,
  objects: readonly ts.Node[],
): Treatment {
  const branch = (test: ts.Expression, isTruthy: boolean, object: ts.Node): Treatment =>
    under([{ test, isTruthy }], keyedAt(workspace, dialect, node, [object]));
  const ofUnread = (part: ts.Node): Treatment => {
    // Only what is written in place, so that the search ends.
    const isInPlace = objects.some((object) => contains(object, part));
    if (isInPlace && ts.isConditionalExpression(part))
      return together([
        branch(part.condition, true, part.whenTrue),
        branch(part.condition, false, part.whenFalse),
      ]);
    if (
      isInPlace &&
      ts.isBinaryExpression(part) &&
      part.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken
    )
      return branch(part.left, true, part.right);
    const parameter = parameterBehind(workspace, part);
    return parameter && !mayGainKeys(parameter, part)
      ? { ...UNTREATED, handed: [{ parameter, dialect, conditions: [], isObject: true }] }
      : { ...UNTREATED, isOpen: true };
  };
  const { terms, unread } = keysOfObjects({ workspace, dialect }, objects);
  const gifts = terms.map(({ component }) => ({ component, node, conditions: [] }));
  return together([{ ...UNTREATED, gifts }, ...unread.map(ofUnread)]);
}

function argumentsFor(parameter: ts.ParameterDeclaration, call: Call): readonly ts.Node[] | undefined {
  const index = positionalParametersOf(parameter.parent).indexOf(parameter);
  const args = argumentsOf(call);
  if (args.slice(0, index).some(ts.isSpreadElement)) return undefined;
  return parameter.dotDotDotToken ? args.slice(index) : [args[index] ?? parameter.initializer ?? []].flat();
}

/** What one call makes of its function's treatment: its arguments name components, and decide some conditions outright. */
export function treatmentAtCall(workspace: Workspace, inner: Treatment, call: Call): Treatment {
  const callee = calleeOf(workspace, call);
  const isMet = ({ test, isTruthy }: Outcome): boolean | undefined => {
    const parameter = parameterBehind(workspace, test);
    return parameter && parameter.parent === callee ? isSwitchedOn({ parameter, isTruthy }, call) : undefined;
  };
  const decided = <Item extends Gift | HandedGifts>(items: readonly Item[]): Item[] =>
    items
      .filter(({ conditions }) => !conditions.some((one) => isMet(one) === false))
      .map((item) => ({ ...item, conditions: item.conditions.filter((one) => !isMet(one)) }));
  const named = decided(inner.handed).map(({ parameter, dialect, conditions, isObject }) => {
    const read = isObject ? keyedAt : namedAt;
    const args = parameter.parent === callee ? argumentsFor(parameter, call) : undefined;
    return args ? under(conditions, read(workspace, dialect, call, args)) : { ...UNTREATED, isOpen: true };
  });
  return together([{ ...inner, gifts: decided(inner.gifts), handed: [] }, ...named]);
}

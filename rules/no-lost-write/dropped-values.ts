import ts from 'typescript';
import {
  aliasedBy,
  ANY_MEMBER,
  argumentFor,
  callOf,
  declarationOf,
  exportedNamesOf,
  givingsIn,
  isFunction,
  isNullish,
  mayBeSeen,
  memoizedByNodeAnd,
  referencesTo,
  referencesToFunction,
  textOf,
  unwrap,
  usesOfHandout,
  type Component,
  type Giving,
  type Handout,
  type Workspace,
} from '../../packages/model/index.ts';
import { isFieldWrite, loansIn } from './copies.ts';

/** A value that is given for a component, and that the library never stores. */
export interface DroppedValue {
  readonly kind: 'unknownField' | 'refusedField' | 'unobserved' | 'ignoredArgument';
  readonly at: ts.Node;
  readonly component: Component;
  readonly fields?: readonly string[];
}

const keptFieldsOf = memoizedByNodeAnd(
  (workspace, _node: ts.Node, component: Component) =>
    component.dialect.dataHandling?.keptFieldsOf?.(workspace, component),
  undefined,
);

const MAX_HOPS = 3;

/** The keys that are written for this one use. An object from elsewhere may well have more than a component takes. */
function keysWrittenFor(workspace: Workspace, values: ts.Expression, hops = 0): ts.Node[] {
  const given = unwrap(values);
  const keysOfAll = (sources: readonly ts.Expression[]): ts.Node[] =>
    hops < MAX_HOPS ? sources.flatMap((source) => keysWrittenFor(workspace, source, hops + 1)) : [];
  if (ts.isConditionalExpression(given)) return keysOfAll([given.whenTrue, given.whenFalse]);
  if (ts.isObjectLiteralExpression(given))
    return given.properties.flatMap(({ name }) => (name && textOf(name) !== undefined ? [name] : []));
  const variable = ts.isIdentifier(given) ? declarationOf(given) : undefined;
  const isOwn = variable && referencesTo(variable).length === 1 && exportedNamesOf(variable).length === 0;
  if (!isOwn) return [];
  if (!ts.isParameter(variable) || !isFunction(variable.parent))
    return keysOfAll([aliasedBy(variable) ?? []].flat());
  const calls = referencesToFunction(workspace, variable.parent, 'file').flatMap((one) => callOf(one) ?? []);
  return keysOfAll(calls.flatMap((call) => argumentFor(variable, call) ?? []));
}

function unknownAmong(
  workspace: Workspace,
  component: Component,
  keys: readonly (readonly [string, ts.Node])[],
): DroppedValue[] {
  const kept = keys.length > 0 ? keptFieldsOf(workspace, component.node, component) : undefined;
  const unknown = kept ? keys.filter(([name]) => !kept.has(name)) : [];
  const kind = component.dialect.dataHandling?.checksFields ? 'refusedField' : 'unknownField';
  const fields = [...new Set(unknown.map(([name]) => name))];
  return unknown[0] ? [{ kind, at: unknown[0][1], component, fields }] : [];
}

function droppedFrom(
  workspace: Workspace,
  { component, mention, values, isIgnored }: Giving,
): DroppedValue[] {
  if (isIgnored) return [{ kind: 'ignoredArgument', at: mention, component }];
  if (component.isForeign) return [];
  const given = unwrap(values);
  const isEmpty = isNullish(given) || (ts.isObjectLiteralExpression(given) && given.properties.length === 0);
  if (!isEmpty && component.dialect.dataHandling?.mayStoreValuesOf?.(workspace, component) === false)
    return [{ kind: 'unobserved', at: mention, component }];
  return unknownAmong(
    workspace,
    component,
    keysWrittenFor(workspace, values).map((key) => [textOf(key)!, key]),
  );
}

/** Of a copy that is written back, only the fields of the schema are. */
function droppedOnReturn(workspace: Workspace, handout: Handout): DroppedValue[] {
  const uses = handout.isCopy && handout.isWrittenBack ? usesOfHandout(workspace, handout) : [];
  const keys = uses.filter((use) => isFieldWrite(use) && use.path[0] !== ANY_MEMBER);
  const kept =
    keys.length > 0 ? keptFieldsOf(workspace, handout.component.node, handout.component) : undefined;
  const unread = keys.filter(
    (write) => kept?.has(write.path[0]!) === false && !mayBeSeen(write, uses, handout.holder),
  );
  return unknownAmong(
    workspace,
    handout.component,
    unread.map(({ path, site }) => [path[0]!, site]),
  );
}

export function droppedValuesIn(workspace: Workspace, tree: ts.SourceFile): DroppedValue[] {
  return [
    ...givingsIn(workspace, tree).flatMap((giving) => droppedFrom(workspace, giving)),
    ...loansIn(workspace, tree).flatMap((handout) => droppedOnReturn(workspace, handout)),
  ].filter(({ at }) => at.getSourceFile() === tree);
}

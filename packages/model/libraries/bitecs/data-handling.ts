import ts from 'typescript';
import { operationAt } from '../../ecs/operations.ts';
import { readTerms } from '../../ecs/terms.ts';
import { memoized } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import type { Workspace } from '../../files/workspace.ts';
import { declarationFor } from '../../names/exports.ts';
import { declarationOf, referencesTo } from '../../names/scopes.ts';
import { isPublished } from '../../project/published.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, callTaking, isCall, isFunction, lastName, pathOf, unwrap } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import type { DataHandling, Default, Definition, GivenValues } from '../../vocabulary/data-handling.ts';
import { entriesOf, knownCallAt } from '../schemas.ts';
import { callsOfExport } from './entry-points.ts';

/** `set(Fuel, { … })` gives values. An object after the component in `addComponent` is only meant to. */
function valuesAt(workspace: Workspace, node: Call): GivenValues[] {
  const call = knownCallAt(workspace, node);
  const [mention, values, , extra] = call?.args ?? [];
  if (call?.name === 'set') return mention && values ? [{ mention, values }] : [];
  const literal = call?.name === 'addComponent' && extra ? unwrap(extra) : undefined;
  if (!literal || !ts.isObjectLiteralExpression(literal) || literal.properties.length === 0) return [];
  const [named] = operationAt(workspace, node)?.components ?? [];
  return named ? [{ mention: named.node, values: literal, isIgnored: true }] : [];
}

/** Whether the observer that is given a hook can see the values. */
function mayTakeValues(workspace: Workspace, hook: Call): boolean {
  const taker = callTaking(hook);
  const listener =
    taker && knownCallAt(workspace, taker)?.name === 'observe' ? argumentsOf(taker)[2] : undefined;
  const value = listener && valueOf(workspace, listener);
  if (value?.kind !== 'function' || !isFunction(value.node)) return true;
  const [first, second] = value.node.parameters;
  if (first?.dotDotDotToken || namesWithin(value.node, 'arguments').length > 0) return true;
  return second !== undefined && (!ts.isIdentifier(second.name) || referencesTo(second).length > 0);
}

const MENTIONS_HOOK = /\bonSet\b/;

/** The ids of the components whose values an observer takes. `undefined` if one may be for any component. */
const observedIn = memoized((workspace, root: string): ReadonlySet<string> | undefined => {
  const ids = new Set<string>();
  for (const call of callsOfExport(workspace, root, 'onSet', MENTIONS_HOOK)) {
    if (!mayTakeValues(workspace, call.node)) continue;
    const { terms, isComplete } = readTerms(call, call.args);
    // A helper's parameter or a loop's variable is known by one of its values at most.
    if (!isComplete || call.args.some(isLocalName)) return undefined;
    for (const { component } of terms) ids.add(component.id);
  }
  return ids;
}, undefined);

function isLocalName(node: ts.Expression): boolean {
  const name = unwrap(node);
  const declaration = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  return (
    declaration !== undefined &&
    (ts.isParameter(declaration) || ts.isForOfStatement(declaration.parent.parent))
  );
}

function mayStoreValuesOf(workspace: Workspace, { id, node }: Definition): boolean {
  const observed = observedIn(workspace, projectRootOf(workspace, pathOf(node)));
  const declaration = declarationFor(node);
  return !observed || observed.has(id) || isPublished(workspace, declaration);
}

/** `new Array(size).fill([])` puts one object in every place. */
function filledBy(column: ts.Node, path: readonly string[]): Default[] {
  const call = unwrap(column);
  const [value] = isCall(call) && lastName(call.expression) === 'fill' ? argumentsOf(call) : [];
  return value ? [{ path, value }] : [];
}

function defaultsOf(workspace: Workspace, { schema }: Definition): Default[] {
  if (!schema) return [];
  const columns = [...(entriesOf(workspace, schema) ?? [])];
  return [...filledBy(schema, []), ...columns.flatMap(([name, column]) => filledBy(column, [name]))];
}

export const bitecsDataHandling: DataHandling = {
  // `getComponent` merges what its observers return into a new object.
  lendingOf: (_workspace, _component, node) => ({ isCopy: isCall(node) }),
  storing: {
    advice: 'Store it with `setComponent`, or write to the arrays of `{component}`.',
    copier: 'getComponent',
  },
  valuesAt,
  mayStoreValuesOf,
  defaultsOf,
  keepsObject: () => true,
};

import ts from 'typescript';
import { mayBeLibraryCall } from '../ecs/library-calls.ts';
import { declareView, modifiesArgument, queryOf, readTermLists, readTerms } from '../ecs/terms.ts';
import { staticViewsOf } from '../ecs/views.ts';
import { groupedBy } from '../files/lists.ts';
import { cachedOn } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import { referencesTo } from '../names/scopes.ts';
import { membersIn } from '../syntax/members.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  argumentsOf,
  bindingOf,
  callTaking,
  declaredName,
  lastName,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { lineageOf } from '../values/lineage.ts';
import { hasUsage } from '../values/usages.ts';
import type { ClassRole, LoopHazard, LoopStyle, Presence } from '../vocabulary/facts.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, Lineage, Use, Value, View } from '../vocabulary/values.ts';

// Pieces that several libraries have in common.

/** Matches an import, re-export or `require` of one of the packages. */
export function importOf(...packages: string[]): RegExp {
  // Every file is searched for each library, and a pattern that begins with the name is over twice as quick.
  const specifier = `['"](?:${packages.join('|')})(?:/[^'"]*)?['"]`;
  return new RegExp(
    `${specifier}(?<=(?:from|import|require)\\s*(?:\\(\\s*(?:/\\*[^*]*\\*/\\s*)?)?${specifier})`,
  );
}

export function firstArgument({ workspace, args }: LibraryCall): Value | undefined {
  return args[0] && valueOf(workspace, args[0]);
}

/** Values of a component that belong to no entity yet. */
export function dataOf(value: Value | undefined): Value | undefined {
  return value?.kind === 'component' ? { kind: 'data', component: value.component, path: [] } : undefined;
}

export function worldOf(dialect: Dialect, type?: Value): Value {
  return { kind: 'world', dialect, type };
}

export function someWorld({ dialect }: Use): Value {
  return worldOf(dialect);
}

export function worldType(dialect: Dialect, [type]: readonly (Value | undefined)[]): Value {
  return worldOf(dialect, type);
}

export function anEntity(dialect: Dialect): Value {
  return { kind: 'entity', dialect };
}

export function someEntity({ dialect }: Use): Value {
  return anEntity(dialect);
}

export function newEntity({ dialect }: Use): Value {
  return { kind: 'entity', dialect, isOwned: true };
}

/** A table entry for a call that makes an entity, with the components that its arguments name from `first` on. */
export function madeWith(first = Infinity): (call: LibraryCall) => Value {
  return (call) => {
    const named = call.args.slice(first).filter((one) => !ts.isObjectLiteralExpression(unwrap(one)));
    return { kind: 'entity', dialect: call.dialect, isOwned: true, parts: readTerms(call, named) };
  };
}

export function aTarget({ dialect }: Use): Value {
  return { kind: 'entity', dialect, isTarget: true };
}

export function someTargets(use: Use): Value {
  return { kind: 'collection', element: aTarget(use) };
}

export function someEntities({ dialect }: Use): Value {
  return { kind: 'collection', element: anEntity(dialect) };
}

/** A query known by its type alone. */
export function aQuery(dialect: Dialect): Value {
  return { kind: 'query', dialect, phase: 'current', form: 'query' };
}

/** An array that loses elements as entities leave: going forward skips, going backward can repeat. */
export function liveArrayHazard(style: LoopStyle): LoopHazard {
  return style === 'backward' ? 'others' : 'any';
}

/** The role that a library's base class gives. */
export function roleByBase(
  { base }: Lineage,
  roles: Readonly<Record<string, ClassRole>>,
): ClassRole | undefined {
  return base?.kind === 'library' && Object.hasOwn(roles, base.name) ? roles[base.name] : undefined;
}

/** The views in an object such as `{ movers: { required: [A] } }`. */
export function namedViews(
  use: Use,
  queries: Value | undefined,
  lists: Readonly<Record<string, Presence>>,
): View[] {
  if (queries?.kind !== 'object') return [];
  return membersIn(queries.node).flatMap(({ name, declaration }) => {
    const options = valueOf(use.workspace, declaration);
    if (options?.kind !== 'object') return [];
    return [{ ...declareView(options.node, use.dialect, readTermLists(use, options, lists)), name }];
  });
}

const viewsByName = cachedOn((views: readonly View[]) => groupedBy(views, ({ name }) => name));

/** `this.queries.name`, in a library whose engines list their queries by name. */
export function namedQuery({ workspace, self }: Use, name: string): Value | undefined {
  const engine =
    self?.kind === 'library' &&
    self.name === 'System.queries' &&
    self.self?.kind === 'instance' &&
    classNodeOf(self.self.of);
  if (!engine) return undefined;
  const [view] = lineageOf(workspace, engine).classes.flatMap(
    (node) => viewsByName(staticViewsOf(workspace, node)).get(name) ?? [],
  );
  return view ? queryOf(view, 'query') : aQuery(self.dialect);
}

export function queriesOfEngine({ dialect, self }: Use): Value {
  return { kind: 'library', dialect, name: 'System.queries', self };
}

/** Where an expression ends up: an argument of a call, or the value of a property. */
export interface Destination {
  readonly call?: Call;
  /** The name of the function or method called, or of the property. */
  readonly name: string | undefined;
  readonly position: number;
  readonly isInList: boolean;
}

function isModified(workspace: Workspace, call: Call, position: number): boolean {
  return mayBeLibraryCall(workspace, call) && modifiesArgument(valueOf(workspace, call.expression), position);
}

const MAX_WRAPPINGS = 6;

/** Follows an expression out of lists, modifiers, `new` and constants that hold lists. */
function destinationsOf(
  workspace: Workspace,
  node: ts.Node,
  isInList: boolean,
  depth: number,
): Destination[] {
  const outer = wrapped(node);
  const { parent } = outer;
  const onward = (next: ts.Node, isListed: boolean): Destination[] =>
    depth < MAX_WRAPPINGS ? destinationsOf(workspace, next, isListed, depth + 1) : [];
  if (ts.isArrayLiteralExpression(parent)) return onward(parent, true);
  // What is itself spread is a list, and no component.
  if (ts.isSpreadElement(parent)) return isInList ? onward(parent, true) : [];
  if (ts.isNewExpression(parent) && parent.expression === outer) return onward(parent, isInList);
  const call = callTaking(outer);
  if (call) {
    const position = argumentsOf(call).indexOf(outer as ts.Expression);
    if (isModified(workspace, call, position)) return onward(call, isInList);
    return [{ call, name: lastName(call.expression), position, isInList }];
  }
  const binding = isInList ? bindingOf(outer) : undefined;
  if (!binding) return [];
  if (!ts.isVariableDeclaration(binding)) return [{ name: declaredName(binding), position: 0, isInList }];
  return referencesTo(binding).flatMap((reference) => onward(reference, true));
}

/** Whether some file that matches `files` uses the declaration in a place that only a component can fill. */
export function isUsedAs(
  workspace: Workspace,
  node: ts.Node,
  files: RegExp,
  isPlace: (destination: Destination) => boolean,
): boolean {
  const declaration = declarationFor(node);
  const fits = (usage: ts.Node): boolean => destinationsOf(workspace, usage, false, 0).some(isPlace);
  return hasUsage(workspace, declaration, fits, files);
}

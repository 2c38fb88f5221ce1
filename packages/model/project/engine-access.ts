import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { engineAt } from '../ecs/engines.ts';
import { libraryCallAt, mayBeLibraryCall } from '../ecs/library-calls.ts';
import { operationsIn } from '../ecs/operations.ts';
import { readTerms } from '../ecs/terms.ts';
import { queryUsesIn, staticViewsOf, viewsIn } from '../ecs/views.ts';
import { cachedOn, memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { allCodeOf, ownCodeOf } from '../flow/engine-code.ts';
import { writesThrough } from '../flow/writes.ts';
import { within } from '../syntax/outline.ts';
import type { Engine } from '../vocabulary/engine.ts';
import type { Component, Descriptor, View } from '../vocabulary/values.ts';

/** One way in which an engine touches a component, with the first place where it does. */
export interface ComponentAccess {
  readonly component: Component;
  readonly mode: 'read' | 'write' | 'add' | 'remove' | 'send' | 'handle';
  readonly node: ts.Node;
}

const idsOfViews = cachedOn((views: readonly View[]) => new Set(views.map(({ id }) => id)));

const engineViews = memoizedByNode((workspace, node: ts.Node): readonly View[] => {
  const engine = engineAt(workspace, node);
  if (!engine) return [];
  const used = ownCodeOf(workspace, engine)
    .flatMap((scope) => queryUsesIn(workspace, scope))
    .flatMap(({ query }) => query.view ?? []);
  const all = [...(ts.isClassLike(node) ? staticViewsOf(workspace, node) : []), ...used];
  // The first links of a chain such as `with(…).without(…)` are not views of their own.
  const isWhole = (view: View): boolean =>
    idsOfViews(viewsIn(workspace, view.node.getSourceFile())).has(view.id);
  return [...new Map(all.filter(isWhole).map((view) => [view.id, view])).values()];
}, []);

/** The views that an engine queries or reacts to. */
export function viewsOf(workspace: Workspace, engine: Engine): readonly View[] {
  return engineViews(workspace, engine.node);
}

/** The singletons and events that code in `scope` asks for. */
export function grantsIn(workspace: Workspace, scope: ts.Node): ComponentAccess[] {
  return within(scope, 'calls').flatMap((node) => {
    const call = mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
    const mode = call && entryOf(call.dialect.grants, call.name);
    const [term] = mode ? readTerms(call, call.args.slice(0, 1)).terms : [];
    if (!mode || !term || term.component.isForeign) return [];
    return [{ component: term.component, mode: term.access === 'write' ? 'write' : mode, node: term.node }];
  });
}

const engineAccess = memoizedByNode((workspace, node: ts.Node): readonly ComponentAccess[] => {
  const engine = engineAt(workspace, node);
  if (!engine) return [];
  const found = new Map<string, ComponentAccess>();
  const note = (component: Component, mode: ComponentAccess['mode'], place: ts.Node): void => {
    if (!found.has(`${mode} ${component.id}`))
      found.set(`${mode} ${component.id}`, { component, mode, node: place });
  };
  for (const operation of allCodeOf(workspace, engine).flatMap((scope) => operationsIn(workspace, scope))) {
    const { kind } = operation;
    const [write] = writesThrough(workspace, operation);
    const mode = kind === 'add' || kind === 'remove' ? kind : write || operation.isMutable ? 'write' : 'read';
    for (const { component, node: mention } of operation.components) note(component, mode, write ?? mention);
  }
  for (const { component, presence, access, node: mention } of viewsOf(workspace, engine).flatMap(
    (view) => view.terms,
  )) {
    if (presence === 'excluded' || presence === 'granted') continue;
    note(component, access === 'write' ? 'write' : 'read', mention);
  }
  for (const grant of grantsIn(workspace, node)) note(grant.component, grant.mode, grant.node);
  return [...found.values()].filter(
    ({ mode, component }) => mode !== 'read' || !found.has(`write ${component.id}`),
  );
}, []);

/** What an engine reads and writes, in its own code and in the functions that it calls. A writer is not also listed as a reader. */
export function accessOf(workspace: Workspace, engine: Engine): readonly ComponentAccess[] {
  return engineAccess(workspace, engine.node);
}

/** Whether an entity built from the descriptor matches terms before anything is added to it. */
export function matchesDescriptor({ terms }: Pick<View, 'terms'>, { components }: Descriptor): boolean {
  const carries = (component: Component): boolean => components.some(({ id }) => id === component.id);
  const anyOf = terms.filter(({ presence }) => presence === 'anyOf');
  return (
    terms.every(({ presence, component }) =>
      presence === 'required' ? carries(component) : presence !== 'excluded' || !carries(component),
    ) &&
    (anyOf.length === 0 || anyOf.some(({ component }) => carries(component)))
  );
}

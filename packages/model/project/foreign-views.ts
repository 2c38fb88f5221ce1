import ts from 'typescript';
import { engineAround } from '../ecs/engines.ts';
import { mayUse, namespaceOf, type Namespace } from '../ecs/namespaces.ts';
import { queryUsesIn, staticViewsOf } from '../ecs/views.ts';
import type { Workspace } from '../files/workspace.ts';
import { ownCodeOf } from '../flow/engine-code.ts';
import { runAround } from '../flow/runs.ts';
import { callTaking, containedBy } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { lineageOf } from '../values/lineage.ts';
import type { Engine } from '../vocabulary/engine.ts';
import type { View } from '../vocabulary/values.ts';

/** An engine's first use of a view from a namespace that is not its own. */
export interface ForeignView {
  readonly view: View;
  readonly owner: Namespace;
  readonly node: ts.Node;
}

/** A query that a helper runs inline belongs to whoever asked for it. */
function isDeclared(workspace: Workspace, { node }: View): boolean {
  return runAround(node) === undefined || engineAround(workspace, node) !== undefined;
}

function isInDescriptor(workspace: Workspace, node: ts.Node): boolean {
  const call = callTaking(node.parent);
  return call !== undefined && valueOf(workspace, call)?.kind === 'descriptor';
}

/** The ids of the views that come with an engine's base classes, which answer for them. */
function inheritedViewsOf(workspace: Workspace, { node }: Engine): Set<string> {
  const bases = ts.isClassLike(node) ? lineageOf(workspace, node).classes.slice(1) : [];
  const views = bases.flatMap((base) => [
    ...staticViewsOf(workspace, base),
    ...queryUsesIn(workspace, base).flatMap(({ query }) => query.view ?? []),
  ]);
  return new Set(views.map(({ id }) => id));
}

export function foreignViewsOf(workspace: Workspace, engine: Engine): ForeignView[] {
  const here = namespaceOf(workspace, engine.node);
  const code = ownCodeOf(workspace, engine);
  const inherited = inheritedViewsOf(workspace, engine);
  const isInherited = (view: View | undefined): boolean => view !== undefined && inherited.has(view.id);
  // To name a view's definition is the engine's own doing, whatever its base does too.
  const uses = code
    .flatMap((scope) => queryUsesIn(workspace, scope))
    .filter(({ query }) => query.form === 'definition' || !isInherited(query.view))
    .filter(({ node }) => !isInDescriptor(workspace, node));
  const declared = ts.isClassLike(engine.node) ? staticViewsOf(workspace, engine.node) : [];
  const listed = declared.filter((view) => !isInherited(view));
  const mentions = [
    ...uses.flatMap(({ query, node }) =>
      [query.view ?? [], query.otherViews ?? []]
        .flat()
        .map((view) => ({ view, node, isDefinition: query.form === 'definition' })),
    ),
    ...listed.map((view) => ({ view, node: engine.nameNode, isDefinition: true })),
  ];
  const isInCode = containedBy(code);
  const found = new Map<string, ForeignView>();
  for (const { view, node, isDefinition } of mentions) {
    if (found.has(view.id) || isInCode(view.node) || !(isDefinition || isDeclared(workspace, view))) continue;
    const owner = namespaceOf(workspace, view.node);
    if (!mayUse(here, owner)) found.set(view.id, { view, owner, node });
  }
  return [...found.values()];
}

import ts from 'typescript';
import { isLibraryWord } from '../dialects/handed.ts';
import { dialectsAt, dialectsOfProject } from '../dialects/in-use.ts';
import { enginesIn } from '../ecs/engines.ts';
import { mayBeLibraryCall } from '../ecs/library-calls.ts';
import { mayHoldEcs, mayNameEcs } from '../ecs/relevance.ts';
import { viewsIn } from '../ecs/views.ts';
import { memoized } from '../files/memo.ts';
import { sourcePathsOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { valueOfTypeDeclaration } from '../interpreter/types.ts';
import { declaredName, enclosingFunction, isCall, lastName, unwrap } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { treeOf } from '../syntax/parse.ts';
import { valueOf } from '../values/ask.ts';
import type { Engine } from '../vocabulary/engine.ts';
import type { Component, Descriptor, Value, View } from '../vocabulary/values.ts';

/** What a file or a project declares. */
export interface Catalog {
  readonly components: readonly Component[];
  readonly descriptors: readonly Descriptor[];
  readonly views: readonly View[];
  readonly engines: readonly Engine[];
}

const EMPTY: Catalog = { components: [], descriptors: [], views: [], engines: [] };

/** The file's tree if it can hold ECS code. Other files are not even parsed. */
export function ecsTreeOf(workspace: Workspace, path: string): ts.SourceFile | undefined {
  return mayHoldEcs(workspace, path) ? treeOf(workspace, path) : undefined;
}

/** The values that a file's declarations could define. */
function definedValues(workspace: Workspace, tree: ts.SourceFile): (Value | undefined)[] {
  const variables = within(tree, 'variables').filter((node) => {
    const initializer = node.initializer && unwrap(node.initializer);
    if (!initializer || !mayNameEcs(workspace, isCall(initializer) ? initializer.expression : initializer))
      return false;
    return !enclosingFunction(node) || /^[A-Z]/.test(declaredName(node) ?? '');
  });
  const properties = within(tree, 'identifiers')
    .filter(({ parent, text }) => ts.isPropertyAssignment(parent) && /^[A-Z]/.test(text))
    .map(({ parent }) => parent);
  const calls = within(tree, 'calls').filter((call) => {
    const isPlain = ts.isIdentifier(unwrap(call.expression));
    return enclosingFunction(call)
      ? isPlain && isLibraryWord(workspace, lastName(call.expression))
      : mayBeLibraryCall(workspace, call);
  });
  return [...within(tree, 'classes'), ...variables, ...properties, ...calls].map((node) =>
    valueOf(workspace, node),
  );
}

function distinctIn<Item extends Component | Descriptor>(
  tree: ts.SourceFile,
  items: readonly Item[],
): Item[] {
  const own = items.filter(({ node }) => node.getSourceFile() === tree);
  return [...new Map(own.map((item) => [item.node, item])).values()].sort((a, b) => a.node.pos - b.node.pos);
}

export const catalogOfFile = memoized((workspace, path: string): Catalog => {
  const tree = ecsTreeOf(workspace, path);
  if (!tree) return EMPTY;
  const values = definedValues(workspace, tree);
  const dialects = dialectsAt(workspace, path).filter(({ facts }) => facts.hasUnmarkedComponents);
  const types =
    dialects.length > 0 ? within(tree, 'types').map((node) => valueOfTypeDeclaration(workspace, node)) : [];
  // Many worlds and entities share one type, and with it one list.
  const lists = [...types, ...values].map((type): readonly Component[] => {
    if (type?.kind === 'entity' || type?.kind === 'world')
      return type.dialect.componentsOf?.(workspace, type) ?? [];
    return type?.kind === 'data' && ts.isInterfaceDeclaration(type.component.node) ? [type.component] : [];
  });
  const typed = [...new Set(lists)].flat();
  return {
    components: distinctIn(tree, [
      ...values.flatMap((value) => (value?.kind === 'component' ? [value.component] : [])),
      ...typed,
      ...dialects.flatMap(
        (dialect) => dialect.componentsIn?.({ workspace, dialect, node: tree, self: undefined }) ?? [],
      ),
    ]),
    descriptors: distinctIn(
      tree,
      values.flatMap((value) => (value?.kind === 'descriptor' ? [value.descriptor] : [])),
    ),
    views: viewsIn(workspace, tree),
    engines: enginesIn(workspace, tree),
  };
}, EMPTY);

/** All that the project at `root` declares. After an edit, only the files that it affects are read again. */
export const catalogOfProject = memoized((workspace, root: string): Catalog => {
  if (dialectsOfProject(workspace, root).length === 0) return EMPTY;
  const files = sourcePathsOf(workspace, root).map((path) => catalogOfFile(workspace, path));
  return {
    components: files.flatMap((file) => file.components),
    descriptors: files.flatMap((file) => file.descriptors),
    views: files.flatMap((file) => file.views),
    engines: files.flatMap((file) => file.engines),
  };
}, EMPTY);

import ts from 'typescript';
import { operationsIn } from '../ecs/operations.ts';
import { providedBy } from '../ecs/provided-components.ts';
import { entryIn } from '../files/lists.ts';
import { memoized } from '../files/memo.ts';
import { isTestFile, projectRootOf, sourcePathsOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { assignmentTo, isCall, pathOf, wrapped } from '../syntax/nodes.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { ecsTreeOf } from './catalog.ts';
import { makeupsIn, type Makeup } from './makeups.ts';

/** What a project's entities are: how each is made, and what is added to them and removed later. */
export interface Population {
  readonly makeups: readonly Makeup[];
  /** The makeups that can give a component, by its id. */
  readonly carriers: ReadonlyMap<string, readonly Makeup[]>;
  /** The adds, writes and calls by which makeups give their components, each with those makeups. */
  readonly births: ReadonlyMap<ts.Node, readonly Makeup[]>;
  /** The adds to entities that exist already, by component id. */
  readonly laterAdds: ReadonlyMap<string, readonly Operation[]>;
  readonly removals: ReadonlyMap<string, readonly Operation[]>;
  readonly destructions: readonly Operation[];
}

/** `entity.health = …` and `delete entity.health`, where components are properties, as the changes that they are. */
function asChange(operation: Operation): Operation | undefined {
  const { kind, node, dialect } = operation;
  if (kind === 'add' || kind === 'remove' || kind === 'destroy') return operation;
  if (kind !== 'get' || !dialect.facts.hasStringKeys || isCall(node)) return undefined;
  if (ts.isDeleteExpression(wrapped(node).parent)) return { ...operation, kind: 'remove' };
  return assignmentTo(node) && { ...operation, kind: 'add' };
}

const changesIn = memoized((workspace, path: string): readonly Operation[] => {
  const tree = isTestFile(workspace, path) ? undefined : ecsTreeOf(workspace, path);
  return (tree ? operationsIn(workspace, tree) : []).flatMap((operation) => asChange(operation) ?? []);
}, []);

function listedUnder<Item, Key>(
  items: readonly Item[],
  keysOf: (item: Item) => readonly Key[],
): Map<Key, Item[]> {
  const lists = new Map<Key, Item[]>();
  for (const item of items) for (const key of new Set(keysOf(item))) entryIn(lists, key, () => []).push(item);
  return lists;
}

/** After an edit, only the files that it affects are read again. Test files do not count. */
export const populationOf = memoized((workspace, root: string): Population | undefined => {
  const paths = sourcePathsOf(workspace, root);
  const makeups = paths.flatMap((path) => makeupsIn(workspace, path));
  const changes = paths.flatMap((path) => changesIn(workspace, path));
  const births = listedUnder(makeups, ({ gifts }) => gifts.map(({ node }) => node));
  const given = ({ components }: Operation): string[] =>
    components.flatMap(({ component }) => providedBy(workspace, component));
  return {
    makeups,
    births,
    carriers: listedUnder(makeups, ({ gifts }) =>
      gifts.flatMap(({ component }) => providedBy(workspace, component)),
    ),
    laterAdds: listedUnder(
      changes.filter(({ kind, node }) => kind === 'add' && !births.has(node)),
      given,
    ),
    removals: listedUnder(
      changes.filter(({ kind }) => kind === 'remove'),
      ({ components }) => components.map(({ component }) => component.id),
    ),
    destructions: changes.filter(({ kind }) => kind === 'destroy'),
  };
}, undefined);

export function populationAround(workspace: Workspace, node: ts.Node): Population | undefined {
  return populationOf(workspace, projectRootOf(workspace, pathOf(node)));
}

import type ts from 'typescript';
import {
  configAt,
  engineAround,
  enginesOwning,
  isListedRoot,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';
import { constructionsIn, isHandedOn, isRunByMaker, type Construction } from './constructions.ts';

export interface StrayConstruction extends Construction {
  /** The engine whose code it is in. */
  readonly owner: Engine | undefined;
}

/**
 * What a file constructs though it is no composition root. Where the config lists none, a root is
 * known by what it does: it makes a world or several engines, or hands on or runs the one that it makes.
 */
export function strayConstructionsIn(workspace: Workspace, tree: ts.SourceFile): StrayConstruction[] {
  if (isListedRoot(workspace, tree.fileName)) return [];
  const all = constructionsIn(workspace, tree).map((made) => ({
    ...made,
    owner: engineAround(workspace, made.node) ?? enginesOwning(workspace, made.node)[0],
  }));
  if (configAt(workspace, tree.fileName).compositionRoots?.length) return all;
  const free = all.filter(({ owner }) => !owner);
  const isRoot = free.some(({ kind }) => kind === 'world') || new Set(free.map(({ name }) => name)).size > 1;
  return all.filter(
    (made) => made.owner !== undefined || !(isRoot || isHandedOn(made.node) || isRunByMaker(workspace, made)),
  );
}

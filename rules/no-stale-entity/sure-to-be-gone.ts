import ts from 'typescript';
import {
  entryIn,
  listAround,
  memoizedByNode,
  operationsIn,
  subjectOf,
  turnOf,
  type Workspace,
} from '../../packages/model/index.ts';

/** By subject and then by list of statements, where the first statement of a turn that destroys it ends. */
const destroysIn = memoizedByNode(
  (workspace, turn: ts.Node): ReadonlyMap<ts.Node, ReadonlyMap<ts.Node, number>> => {
    const destroys = new Map<ts.Node, Map<ts.Node, number>>();
    for (const { kind, node, entity } of operationsIn(workspace, turn)) {
      const { parent } = node;
      if (kind !== 'destroy' || !ts.isExpressionStatement(parent) || !listAround(parent)) continue;
      const ends = entryIn(destroys, subjectOf(workspace, entity), () => new Map());
      entryIn(ends, parent.parent, () => node.end);
    }
    return destroys;
  },
  new Map(),
);

/** Whether every way to a use destroys its entity first. A guard would then only hide dead code. */
export function isSureToBeGone(workspace: Workspace, use: ts.Node): boolean {
  const ends = destroysIn(workspace, turnOf(use)).get(subjectOf(workspace, use));
  return ts.findAncestor(use, (outer) => (ends?.get(outer) ?? Infinity) <= use.pos) !== undefined;
}

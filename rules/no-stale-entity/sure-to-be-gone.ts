import ts from 'typescript';
import {
  contains,
  listAround,
  operationsIn,
  subjectOf,
  turnOf,
  type Workspace,
} from '../../packages/model/index.ts';

/** Whether every way to a use destroys its entity first. A guard would then only hide dead code. */
export function isSureToBeGone(workspace: Workspace, use: ts.Node): boolean {
  const subject = subjectOf(workspace, use);
  return operationsIn(workspace, turnOf(use)).some(({ kind, node, entity }) => {
    const { parent } = node;
    const isBefore = kind === 'destroy' && node.end <= use.pos && ts.isExpressionStatement(parent);
    return (
      isBefore &&
      !!listAround(parent) &&
      contains(parent.parent, use) &&
      subjectOf(workspace, entity) === subject
    );
  });
}

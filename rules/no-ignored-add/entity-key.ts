import type ts from 'typescript';
import { idOf, isCall, subjectKey, subjectOf, type Workspace } from '../../packages/model/index.ts';

/** Equal for expressions that are surely one entity. Two calls that read alike can give two. */
export function entityKey(workspace: Workspace, entity: ts.Node): string {
  const subject = subjectOf(workspace, entity);
  return isCall(subject) ? idOf(subject) : subjectKey(workspace, subject);
}

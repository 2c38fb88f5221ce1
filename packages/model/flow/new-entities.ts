import ts from 'typescript';
import { aliasedBy, subjectOf } from '../ecs/subjects.ts';
import type { Workspace } from '../files/workspace.ts';
import { isCall, lastName } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { FACTORY } from '../vocabulary/names.ts';
import { runAround } from './runs.ts';

/** Whether an entity was made in the same run of code, by the library or by a function that says so in its name. */
export function isNewEntity(workspace: Workspace, node: ts.Node): boolean {
  const source = subjectOf(workspace, node);
  // A maker may give the entity in a tuple, with its first component.
  const whole = ts.isBindingElement(source) ? ts.walkUpBindingElementsAndPatterns(source) : source;
  const made = aliasedBy(whole) ?? source;
  if (!isCall(made) || runAround(made) !== runAround(node)) return false;
  const value = valueOf(workspace, made);
  return (
    (value?.kind === 'entity' && value.isOwned === true) || FACTORY.test(lastName(made.expression) ?? '')
  );
}

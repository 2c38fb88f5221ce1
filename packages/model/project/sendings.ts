import type ts from 'typescript';
import { operationsOn } from '../ecs/operations-on-component.ts';
import { aliasedBy, subjectKey, subjectOf } from '../ecs/subjects.ts';
import { memoizedByNodeAnd } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { runAround } from '../flow/runs.ts';
import { accessOn, lastName } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import type { Operation } from '../vocabulary/operation.ts';
import type { Component } from '../vocabulary/values.ts';
import { mentionsOfComponent } from './component-mentions.ts';
import type { Handout } from './handouts.ts';

// For libraries that send on, at the end of a frame, the components that were taken for writing in it.

function marksForSending({ kind, isMutable }: Operation): boolean {
  return isMutable || kind === 'add' || kind === 'set';
}

/** The marks that a function makes itself, and whether one that it calls makes any. */
const marksIn = memoizedByNodeAnd(
  (workspace, run: ts.Node, { id }: Component): { own: readonly Operation[]; isHelped: boolean } => {
    const marksOf = (scope: ts.Node): Operation[] =>
      operationsOn(workspace, scope, id).filter(marksForSending);
    const callees = within(run, 'calls').flatMap((call) => calleeOf(workspace, call) ?? []);
    return { own: marksOf(run), isHelped: callees.some((callee) => marksOf(callee).length > 0) };
  },
  { own: [], isHelped: true },
);

function isOwnEntity(workspace: Workspace, entity: ts.Node): boolean {
  const subject = subjectOf(workspace, entity);
  const value = valueOf(workspace, aliasedBy(subject) ?? subject);
  return value?.kind === 'entity' && value.isOwned === true;
}

/** Whether the code around `place` may take the handout's component for writing too, so that all of it is sent. */
export function isTakenForWriting(workspace: Workspace, handout: Handout, place: ts.Node): boolean {
  const { component, entity, holder } = handout;
  const run = runAround(place) ?? place.getSourceFile();
  const { own, isHelped } = marksIn(workspace, run, component);
  // Within one function, two names are taken for two entities.
  const isNear = runAround(holder) === runAround(place);
  const mayBeSame = (other: ts.Node): boolean =>
    !entity ||
    subjectKey(workspace, other) === subjectKey(workspace, entity) ||
    !(isNear || (isOwnEntity(workspace, other) && isOwnEntity(workspace, entity)));
  const isSince = ({ node }: Operation): boolean => !handout.isSentOnce || !isNear || node.pos > holder.end;
  return isHelped || own.some((mark) => mark.node !== holder && isSince(mark) && mayBeSame(mark.entity));
}

/** Whether anything waits for what is sent: the renderer for a built-in component, or else a watcher or other players. */
export const hasAudience = memoizedByNodeAnd((workspace, _node: ts.Node, component: Component): boolean => {
  if (component.isForeign) return true;
  const { subscribers } = component.dialect.dataHandling!.sending!;
  for (const mention of mentionsOfComponent(workspace, component))
    if (subscribers.includes(lastName(accessOn(mention) ?? mention) ?? '')) return true;
  return false;
}, false);

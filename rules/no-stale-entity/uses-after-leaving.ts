import type ts from 'typescript';
import {
  canReach,
  groupedBy,
  operationsIn,
  populationAround,
  subjectKey,
  valueOf,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { isChecked } from './liveness-checks.ts';

/** A change to an entity that may be in a list of removals for having been destroyed. */
export interface UseAfterLeaving {
  readonly change: Operation;
  readonly destruction: ts.Node;
}

function destructionBefore(workspace: Workspace, { kind, entity, dialect }: Operation): ts.Node | undefined {
  const fails = (kind === 'add' || kind === 'remove') && dialect.facts.failsAfterDestroy.includes(kind);
  const value = fails && dialect.turns?.listsOnce ? valueOf(workspace, entity) : undefined;
  const query = value?.kind === 'entity' ? value.from : undefined;
  // An observer hears of a removal while the entity is still there. A list is read afterwards.
  const isListed = query?.phase === 'removed' && (query.form === 'array' || query.form === 'copy');
  const view = isListed && !isChecked(workspace, entity) ? query.view : undefined;
  const population = view && populationAround(workspace, view.node);
  const reaching = (wanted: boolean | undefined): Operation | undefined =>
    population?.destructions.find((one) => canReach(workspace, population, one, view!) === wanted);
  // Code that destroys whatever entity it is given destroys these too.
  return (reaching(true) ?? reaching(undefined))?.node;
}

/** The first such change to each entity. */
export function usesAfterLeavingIn(workspace: Workspace, tree: ts.SourceFile): UseAfterLeaving[] {
  const uses = operationsIn(workspace, tree).flatMap((change) => {
    const destruction = destructionBefore(workspace, change);
    return destruction ? [{ change, destruction }] : [];
  });
  return [...groupedBy(uses, ({ change }) => subjectKey(workspace, change.entity)).values()].map(
    ([first]) => first!,
  );
}

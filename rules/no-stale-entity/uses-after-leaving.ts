import type ts from 'typescript';
import {
  canReach,
  groupedBy,
  isCaught,
  operationsIn,
  populationAround,
  subjectKey,
  valueOf,
  loopsIn,
  within,
  type Operation,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { deedsOfCall, directDeed, type Deed } from './deeds.ts';
import { isChecked } from './liveness-checks.ts';

/** A change to an entity that may be in a list of removals for having been destroyed. */
export interface UseAfterLeaving {
  readonly change: Pick<Operation, 'entity' | 'dialect'>;
  readonly destruction: ts.Node;
}

/** The view that an entity is listed for having left. A filter may have taken the dead out of the list. */
function viewLeftBy(workspace: Workspace, entity: ts.Node): View | undefined {
  const value = valueOf(workspace, entity);
  const query = value?.kind === 'entity' ? value.from : undefined;
  if (query?.phase !== 'removed' || query.isFiltered || !query.dialect.turns?.listsOnce) return undefined;
  // An observer hears of a removal while the entity is still there. A list is read afterwards.
  return query.form === 'array' || query.form === 'copy' ? query.view : undefined;
}

function failsWhenDead({ kind, dialect }: Operation): boolean {
  return (
    (kind === 'add' || kind === 'remove' || kind === 'destroy') &&
    dialect.facts.failsAfterDestroy.includes(kind)
  );
}

function destructionBefore(workspace: Workspace, { operation, node, entity }: Deed): ts.Node | undefined {
  const view = failsWhenDead(operation) ? viewLeftBy(workspace, entity) : undefined;
  if (!view || isCaught(node) || isCaught(operation.node) || isChecked(workspace, entity)) return undefined;
  const population = populationAround(workspace, view.node);
  const reaching = (wanted: boolean | undefined): Operation | undefined =>
    population?.destructions.find((one) => canReach(workspace, population, one, view) === wanted);
  // Code that destroys whatever entity it is given destroys these too.
  return (reaching(true) ?? reaching(undefined))?.node;
}

/** The first such change to each entity. */
export function usesAfterLeavingIn(workspace: Workspace, tree: ts.SourceFile): UseAfterLeaving[] {
  const hasLeft = (argument: ts.Node): boolean => viewLeftBy(workspace, argument) !== undefined;
  const calls = loopsIn(workspace, tree)
    .filter(({ elements }) => elements.some(hasLeft))
    .flatMap(({ body }) => within(body, 'calls'));
  const deeds = [
    ...operationsIn(workspace, tree).map(directDeed),
    ...calls.flatMap((call) => deedsOfCall(workspace, call, hasLeft)),
  ];
  const uses = deeds.flatMap((deed) => {
    const destruction = destructionBefore(workspace, deed);
    return destruction
      ? [{ change: { entity: deed.entity, dialect: deed.operation.dialect }, destruction }]
      : [];
  });
  return [...groupedBy(uses, ({ change }) => subjectKey(workspace, change.entity)).values()].map(
    ([first]) => first!,
  );
}

import type ts from 'typescript';
import {
  addsAround,
  candidatesFor,
  isGuarded,
  populationAround,
  termsWith,
  type Candidate,
  type Component,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import type { Run } from './run.ts';
import { valueIn } from './targets.ts';

// Some calls need a right to components that they do not name, and that their entity happens to have.

function kindsIn(workspace: Workspace, view: View): Candidate[] {
  const required = termsWith(view, 'required');
  const population =
    required.length > 0 && view.isComplete ? populationAround(workspace, view.node) : undefined;
  return (population ? candidatesFor(workspace, population, required) : []).filter((one) =>
    one.canMatch([view]),
  );
}

/** What each entity of a view has: its terms, and all that every maker of such entities gives them for good. */
export function carriedIn(workspace: Workspace, view: View): Component[] {
  const kinds = kindsIn(workspace, view);
  const isKeptByAll = (component: Component): boolean =>
    kinds.every(
      (one) => one.giftOf(component)?.conditions.length === 0 && !one.population.removals.has(component.id),
    );
  const given = kinds[0]?.makeup.gifts.map(({ component }) => component) ?? [];
  return [...termsWith(view, 'required'), ...given.filter(isKeptByAll)];
}

/** Whether an entity's query, its making, an add or a guard shows that it has a component. */
export function isSeenWith(workspace: Workspace, entity: ts.Node, component: Component, run: Run): boolean {
  const { value } = valueIn(workspace, entity, run);
  const { from, parts } = value?.kind === 'entity' ? value : {};
  const carried = from?.view ? carriedIn(workspace, from.view) : parts ? termsWith(parts, 'required') : [];
  return (
    carried.some(({ id }) => id === component.id) ||
    isGuarded(workspace, entity, component, entity) ||
    addsAround(workspace, entity, component, entity).length > 0
  );
}

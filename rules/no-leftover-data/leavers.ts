import type ts from 'typescript';
import {
  entryIn,
  graphAround,
  isCall,
  memoized,
  memoizedByNode,
  memoizedByNodeAnd,
  operationsIn,
  pathOf,
  populationAround,
  projectRootOf,
  subjectKey,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { includes, mayCarry } from './carriers.ts';
import { isClearedAfterwards, isClearedAt, isClearedAtBirth } from './clearing.ts';
import { slotsOf, usesOfProject } from './column-uses.ts';
import { originsOf, termsOf, type Origin } from './origins.ts';
import { isBlank, slotAt, type Column } from './slots.ts';

/** Marks that are followed for one destruction. */
const MAX_MARKS = 24;

/** An entity that is destroyed for having a mark such as `Dead` comes from where it was marked. */
function behindMark(workspace: Workspace, origin: Origin): Origin[] {
  const isMark = ({ id }: { id: string }): boolean => {
    const population = populationAround(workspace, origin.has[0]!.node);
    return population !== undefined && !population.carriers.has(id) && population.laterAdds.has(id);
  };
  const mark = termsOf(origin.query, 'required').find(isMark);
  const adds = mark && populationAround(workspace, mark.node)!.laterAdds.get(mark.id)!;
  const marked = adds?.slice(0, MAX_MARKS).flatMap(({ entity }) => originsOf(workspace, entity, origin));
  return marked?.map((one) => ({ ...one, lacks: one.lacks.filter(({ id }) => id !== mark!.id) })) ?? [origin];
}

/** Of an entity that comes from nobody knows where, the fields that code reads tell what it is. */
function withUsedComponents(workspace: Workspace, origin: Origin): Origin {
  const entity = origin.trail.at(-1)!;
  if (origin.query ?? origin.making) return origin;
  const key = subjectKey(workspace, entity);
  const own = operationsIn(workspace, graphAround(entity).owner).filter(
    (one) => subjectKey(workspace, one.entity) === key,
  );
  const named = (kind: Operation['kind']): Component[] =>
    own
      .filter((one) => one.kind === kind && (kind !== 'get' || slotAt(workspace, one.node)?.use !== 'set'))
      .flatMap(({ components }) => components.map(({ component }) => component));
  const tested = named('has');
  return {
    ...origin,
    has: [
      ...origin.has,
      ...named('get')
        .filter((one) => !includes(tested, one))
        .slice(0, 1),
    ],
  };
}

const victimsOf = memoizedByNode(
  (workspace, entity: ts.Node): readonly Origin[] =>
    originsOf(workspace, entity)
      .flatMap((origin) => behindMark(workspace, origin))
      .map((origin) => withUsedComponents(workspace, origin)),
  [],
);

/** A destruction or a removal that clears nothing, with one way in which entities come to it. */
interface Departure {
  readonly end: Operation;
  readonly origin: Origin;
}

/** Departures that are tried for one field. */
const MAX_DEPARTURES = 150;
const ANY_DESTRUCTION = '';

/** By their kind and a component that the entity is known to have. */
const departuresIn = memoized((workspace, root: string): ReadonlyMap<string, readonly Departure[]> => {
  const departures = new Map<string, Departure[]>();
  for (const end of usesOfProject(workspace, root).ends) {
    const { kind, node, entity, components, dialect } = end;
    const leftovers = dialect.facts.leftovers!;
    if (!isCall(node) || !leftovers.areLeftBy(workspace, node) || leftovers.areWantedBy(workspace, node))
      continue;
    for (const origin of victimsOf(workspace, entity)) {
      const known = kind === 'destroy' ? origin.has : components.map(({ component }) => component);
      const keys = [
        ...known.map(({ id }) => `${kind} ${id}`),
        ...(kind === 'destroy' ? [ANY_DESTRUCTION] : []),
      ];
      for (const key of new Set(keys)) entryIn(departures, key, () => []).push({ end, origin });
    }
  }
  return departures;
}, new Map());

function findLeaver(workspace: Workspace, column: Column, kind: Operation['kind']): Operation | undefined {
  const isFilled = slotsOf(workspace, column, 'set', 'update').some(
    ({ use, value }) => use === 'update' || !isBlank(value),
  );
  if (!isFilled) return undefined;
  const departures = departuresIn(workspace, projectRootOf(workspace, pathOf(column.node)));
  const leaver = [`${kind} ${column.component.id}`, ...(kind === 'destroy' ? [ANY_DESTRUCTION] : [])]
    .flatMap((key) => departures.get(key)?.slice(0, MAX_DEPARTURES) ?? [])
    .find(
      ({ end, origin }) =>
        (kind === 'remove' || mayCarry(workspace, origin, column.component)) &&
        !origin.trail.some((one) => isClearedAt(workspace, one, column, one === end.entity)),
    )?.end;
  return leaver && !isClearedAfterwards(workspace, column) && !isClearedAtBirth(workspace, column)
    ? leaver
    : undefined;
}

const destructions = memoizedByNodeAnd(
  (workspace, _node: ts.Node, column: Column) => findLeaver(workspace, column, 'destroy'),
  undefined,
);
const removals = memoizedByNodeAnd(
  (workspace, _node: ts.Node, column: Column) => findLeaver(workspace, column, 'remove'),
  undefined,
);

/** A destruction after which the field keeps its value, for the next entity with that id. */
export function destructionLeaving(workspace: Workspace, column: Column): Operation | undefined {
  return destructions(workspace, column.node, column);
}

/** A removal of the component after which the entity keeps the field's value. */
export function removalLeaving(workspace: Workspace, column: Column): Operation | undefined {
  return removals(workspace, column.node, column);
}

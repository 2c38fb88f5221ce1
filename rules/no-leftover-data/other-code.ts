import ts from 'typescript';
import {
  argumentFor,
  bindingOf,
  cachedOn,
  callTaking,
  conditionsAt,
  entryIn,
  graphAround,
  isAssignment,
  isFunction,
  memoizedByNodeAnd,
  operationsOn,
  outcomeKey,
  parameterTaking,
  returnedBy,
  subjectKey,
  unwrap,
  valueOf,
  within,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';
import { includes } from './carriers.ts';
import { slotsOf } from './column-uses.ts';
import type { Effect } from './effect.ts';
import { lifeAround, lifeIn } from './effects.ts';
import { testedBy } from './impossible-steps.ts';
import type { Life } from './life.ts';
import { callsOf, originsOf, termsOf } from './origins.ts';
import { slotAt, type Column, type Slot } from './slots.ts';

// What the rest of the project does about a field that one function leaves open.

const MAX_DEPTH = 3;
const MAX_CALLERS = 24;
const MAX_MARKERS = 12;
const MAX_READS = 48;

/** The entity as the code around a call knows it: the argument, or whatever takes the result. */
function lifeAtCall(workspace: Workspace, { owner, subject }: Life, call: Call): Life | undefined {
  if (ts.isParameter(subject) && subject.parent === owner) {
    const argument = argumentFor(subject, call);
    return argument && lifeAround(workspace, argument);
  }
  const binding = bindingOf(call);
  if (binding && (isAssignment(binding) || ts.isVariableDeclaration(binding)))
    return lifeAround(workspace, isAssignment(binding) ? binding.left : binding);
  const parameter = callTaking(call) && parameterTaking(workspace, call);
  return parameter ? lifeIn(workspace, parameter.parent, parameter) : lifeAround(workspace, call);
}

/** For each call of the function, whether the code around it writes the field too, or may. */
export function writesOfCallers(
  workspace: Workspace,
  life: Life,
  column: Column,
  known: readonly Effect[],
  depth = 0,
): boolean[] {
  const { owner, subject } = life;
  if (!isFunction(owner)) return [];
  if (depth > MAX_DEPTH) return [true];
  const key = subjectKey(workspace, subject);
  const isShared =
    subject.parent === owner || returnedBy(owner).some((one) => subjectKey(workspace, unwrap(one)) === key);
  const origins = new Set(known.map(({ origin }) => origin));
  return (isShared ? callsOf(workspace, owner) : []).slice(0, MAX_CALLERS).flatMap((call) => {
    const outer = lifeAtCall(workspace, life, call);
    if (!outer) return [true];
    const isOther = ({ origin, kind }: Effect): boolean =>
      !origins.has(origin) && (kind !== 'update' || known.length === 0);
    if (outer.on(column, 'set', 'update', 'opaque', 'unseen').some(isOther)) return [true];
    const further = writesOfCallers(workspace, outer, column, known, depth + 1);
    return further.length > 0 ? further : [false];
  });
}

/** The adds and writes of a function, by the tests that they depend on and by the keys of what they store. */
const effectsByClue = cachedOn(
  ({ workspace, effects }: Life): ReadonlyMap<ts.Node | string, readonly Effect[]> => {
    const index = new Map<ts.Node | string, Effect[]>();
    for (const effect of effects.filter(({ kind }) => kind === 'add' || kind === 'set')) {
      const { node } = effect;
      const stored = isAssignment(node)
        ? [...within(node.right, 'identifiers'), ...within(node.right, 'accesses'), node.left]
        : [];
      const clues = [
        ...conditionsAt(node).map(({ test }) => test),
        ...stored.map((one) => subjectKey(workspace, one)),
      ];
      for (const clue of new Set(clues)) entryIn(index, clue, () => []).push(effect);
    }
    return index;
  },
);

/** What else the function stores or adds that tells whether a write was made: a kind, a flag, a tag. */
function markersOf(workspace: Workspace, life: Life, writes: readonly Effect[]): Column[] {
  const inner = writes.map(({ origin }) => slotAt(workspace, origin)?.operation.entity);
  const sites = [life, ...inner.flatMap((entity) => (entity ? [lifeAround(workspace, entity)] : []))];
  const conditions = writes.flatMap(({ node, origin, column }) => {
    const always = new Set(
      life
        .on(column!, 'add')
        .flatMap((add) => conditionsAt(add.node))
        .map((one) => outcomeKey(workspace, one)),
    );
    return [...conditionsAt(node), ...conditionsAt(origin)].filter(
      (one) => !always.has(outcomeKey(workspace, one)),
    );
  });
  const clues = [...new Set(conditions.flatMap((one) => [one.test, subjectKey(workspace, testedBy(one))]))];
  const { id, component } = writes[0]!.column!;
  return [...new Set(sites)].flatMap((site) =>
    clues
      .flatMap((clue) => effectsByClue(site).get(clue)?.slice(0, MAX_MARKERS) ?? [])
      .filter(({ kind, column }) =>
        kind === 'add'
          ? column!.component.id !== component.id
          : column!.id !== id && !site.courseOf(column!).mayStayOpen,
      )
      .map(({ column }) => column!),
  );
}

function looksAt(workspace: Workspace, entity: ts.Node, marker: Column): boolean {
  const value = valueOf(workspace, entity);
  if (
    marker.path === '' &&
    value?.kind === 'entity' &&
    includes(termsOf(value.from, 'required'), marker.component)
  )
    return true;
  return operationsOn(workspace, graphAround(entity).owner, marker.component.id).some(({ kind, node }) => {
    const slot = slotAt(workspace, node);
    return marker.path === '' ? kind === 'has' : slot?.use === 'read' && slot.column.id === marker.id;
  });
}

/** Whether a read only feeds the field's next value. */
function isOwnUpdate(workspace: Workspace, { node, column }: Slot): boolean {
  const assignment = ts.findAncestor(node, (one) => (ts.isStatement(one) ? 'quit' : isAssignment(one)));
  return (
    assignment !== undefined &&
    isAssignment(assignment) &&
    slotAt(workspace, unwrap(assignment.left))?.column.id === column.id
  );
}

const readsByColumn = memoizedByNodeAnd(
  (workspace, _node: ts.Node, column: Column): readonly Slot[] =>
    slotsOf(workspace, column, 'read', 'opaque')
      .filter((slot) => !isOwnUpdate(workspace, slot))
      .slice(0, MAX_READS),
  [],
);

export function readsOf(workspace: Workspace, column: Column): readonly Slot[] {
  return readsByColumn(workspace, column.node, column);
}

/** Whether the field is read, and no reader looks at anything that tells whether these writes were made. */
export function isReadBlindly(
  workspace: Workspace,
  life: Life,
  column: Column,
  writes: readonly Effect[],
): boolean {
  const markers = markersOf(workspace, life, writes);
  const reads = readsOf(workspace, column);
  const isInformed = ({ operation: { entity } }: Slot): boolean =>
    originsOf(workspace, entity).some(({ trail }) =>
      trail.some((one) => markers.some((marker) => looksAt(workspace, one, marker))),
    );
  return reads.length > 0 && (markers.length === 0 || !reads.some(isInformed));
}

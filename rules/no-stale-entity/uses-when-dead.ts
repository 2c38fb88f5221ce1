import ts from 'typescript';
import {
  assignmentTo,
  calleeOf,
  callTaking,
  conditionsAt,
  entryIn,
  graphAround,
  groupedBy,
  isBlank,
  isCall,
  isRedefined,
  isStepped,
  lastName,
  libraryCallAt,
  mayBeEntity,
  mayFollow,
  operationAt,
  operationsIn,
  Prover,
  receiverOf,
  referencesTo,
  SAYS_GONE,
  stepAt,
  subjectKey,
  subjectOf,
  valueOf,
  within,
  type Fact,
  type Operation,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { deedsOfCall, directDeed, type Deed } from './deeds.ts';

/** A use of an entity that can only run once a test has shown the entity to be gone. */
export interface UseWhenDead {
  readonly node: ts.Node;
  readonly test: Outcome['test'];
}

/** A query that lacks an entity does not show it to be dead. */
function asksForLife(workspace: Workspace, { kind, node }: Operation): boolean {
  const receiver = isCall(node) ? receiverOf(node) : undefined;
  return kind === 'alive' && !(receiver && valueOf(workspace, receiver)?.kind === 'query');
}

const deaths = new Prover((workspace) => ({
  shownBy(test, isTruthy): Fact[] {
    const operation = operationAt(workspace, test);
    if (!operation || !asksForLife(workspace, operation)) return [];
    const saysGone =
      operation.isNegated ?? SAYS_GONE.test(lastName(isCall(test) ? test.expression : test) ?? '');
    return isTruthy === saysGone
      ? [{ subject: subjectKey(workspace, operation.entity), detail: 'dead' }]
      : [];
  },
  concerns: (argument) => mayBeEntity(workspace, argument),
}));

/** To wipe a dead entity's columns is to clean up after it. */
function putsData({ kind, node }: Operation): boolean {
  const assignment = assignmentTo(node);
  if (!assignment) return kind === 'set' || isStepped(node);
  return (
    assignment.operatorToken.kind !== ts.SyntaxKind.EqualsToken ||
    !(isBlank(assignment.right) || isNamedConstant(assignment.right))
  );
}

function isNamedConstant(node: ts.Node): boolean {
  return /^(?:[A-Z][A-Z_\d]*|Infinity|NaN)$/.test(lastName(node) ?? '');
}

/** Whether the code hands the entity to the library again, as to put it back into the world. */
function isBroughtBack(workspace: Workspace, entity: ts.Node): boolean {
  return referencesTo(subjectOf(workspace, entity)).some((use) => {
    const call = callTaking(use);
    return (
      call !== undefined &&
      !operationAt(workspace, call) &&
      valueOf(workspace, call)?.kind === 'entity' &&
      libraryCallAt(workspace, call) !== undefined
    );
  });
}

/** Whether an operation makes sense only for an entity that is alive. */
function needsLife(workspace: Workspace, operation: Operation): boolean {
  const { kind, node, entity, readsRemoved, dialect } = operation;
  const { failsAfterDestroy, deadEntitiesAreUnsafe, aliveProperties } = dialect.facts;
  if (readsRemoved) return false;
  if (failsAfterDestroy.includes(kind)) return true;
  if (deadEntitiesAreUnsafe) return kind === 'destroy' || putsData(operation);
  // Where life is a flag on the entity, code sweeps up the dead and revives them.
  if (aliveProperties) return false;
  const isLookUp = kind === 'alive' && valueOf(workspace, node)?.kind === 'row';
  return (kind === 'add' || kind === 'destroy' || isLookUp) && !isBroughtBack(workspace, entity);
}

/** A helper that only takes things away may be cleaning up. */
function isMistakeWhenDead(workspace: Workspace, { operation, node }: Deed): boolean {
  const takesAway = operation.kind === 'destroy' || operation.kind === 'remove';
  return (node === operation.node || !takesAway) && needsLife(workspace, operation);
}

/** Whether the name may have been given a new entity by the time of the use, as in `if (!isAlive(id)) id = spawn()`. */
function mayBeReplaced(workspace: Workspace, { node, entity }: Deed, test: ts.Node): boolean {
  const graph = graphAround(node);
  const subject = subjectOf(workspace, entity);
  if (!ts.isExpression(subject) && !isRedefined(subject)) return false;
  const key = subjectKey(workspace, entity);
  const isShared = ts.isExpression(subject) || graphAround(subject) !== graph;
  const changes = [
    ...within(graph.owner, 'assignments').filter(({ left }) => subjectKey(workspace, left) === key),
    ...(isShared
      ? within(graph.owner, 'calls').filter((call) => call.pos >= test.end && calleeOf(workspace, call))
      : []),
  ];
  // A variable that holds the test's result may be older than the assignment.
  const testedAnew = ts.isIdentifier(test) ? [] : [stepAt(test, graph)];
  return mayFollow(
    graph,
    changes.map((one) => graph.byNode.get(one)),
    testedAnew,
  )(stepAt(node, graph));
}

/** A number can be an entity in one world and none in another. */
function areOfTwoWorlds(workspace: Workspace, ...nodes: readonly ts.Node[]): boolean {
  const [one, other] = nodes.map((node) => {
    const [world] = isCall(node) ? (node.arguments ?? []) : [];
    const entity = operationAt(workspace, node)?.entity;
    const isGiven = world && entity && entity !== world && entity.parent === node;
    return isGiven ? subjectKey(workspace, world) : undefined;
  });
  return one !== undefined && other !== undefined && one !== other;
}

/** For each test that is the wrong way round, the first use behind it. */
export function usesWhenDeadIn(workspace: Workspace, tree: ts.SourceFile): UseWhenDead[] {
  const operations = operationsIn(workspace, tree);
  // To go through every call pays only in a file that asks whether something is alive.
  const calls = operations.some(({ kind }) => kind === 'alive') ? within(tree, 'calls') : [];
  const needs = [
    ...operations.map(directDeed),
    ...calls.flatMap((call) => deedsOfCall(workspace, call, (one) => mayBeEntity(workspace, one))),
  ].filter((deed) => isMistakeWhenDead(workspace, deed));
  const shown = new Map<Outcome, readonly Fact[]>();
  const uses = needs.flatMap((need) => {
    const key = subjectKey(workspace, need.entity);
    const showsDeath = (outcome: Outcome): boolean =>
      entryIn(shown, outcome, () => deaths.impliedBy(workspace, outcome) ?? []).some(
        ({ subject }) => subject === key,
      );
    const test = conditionsAt(need.node).find(showsDeath)?.test;
    if (!test || areOfTwoWorlds(workspace, test, need.node)) return [];
    return mayBeReplaced(workspace, need, test) ? [] : [{ node: need.entity, test }];
  });
  uses.sort((a, b) => a.node.pos - b.node.pos);
  return [...groupedBy(uses, ({ test }) => test).values()].map(([first]) => first!);
}

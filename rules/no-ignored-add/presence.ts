import ts from 'typescript';
import {
  argumentFor,
  argumentsOf,
  assignmentTo,
  atEach,
  calleeOf,
  contains,
  graphAround,
  graphOf,
  hasModifier,
  isCall,
  isFunction,
  isInlined,
  isRedefined,
  memoizedByNodeAnd,
  operationAt,
  returnedBy,
  solve,
  stepAt,
  subjectOf,
  type Call,
  type Component,
  type FlowGraph,
  type FunctionNode,
  type Solution,
  type Step,
  type Transfer,
  type Workspace,
} from '../../packages/model/index.ts';
import { libraryCallOf } from './adds.ts';
import { allCallsOf } from './callers.ts';
import { mayBeUndefined } from './defined-values.ts';
import { entityKey } from './entity-key.ts';
import { disturbancesIn, eventsAbout, MAX_DISTURBANCES, rebindingsOf } from './events.ts';
import { callBehind, givenAtBirth, requiredByQuery, type Witness } from './origins.ts';
import { isNeverRemoved } from './removals.ts';
import { shownOf, type Slot } from './tests-of-presence.ts';

// Whether an entity surely has a component. The model's guards cannot say: they take what is unread to be a guard.

/** `lost` may have been taken from this entity, and `stirred` from any, so that a query's list is no proof either. */
type State = Witness | 'unknown' | 'lost' | 'stirred';

/** A question about one entity's component, in one function. */
interface Question {
  readonly id: string;
  readonly node: ts.Node;
  readonly entity: ts.Node;
  readonly component: Component;
  /** A summary of a function must hold for any caller. */
  readonly asksCallers: boolean;
  readonly heedsRemovals: boolean;
}

const DOUBTS: readonly State[] = ['unknown', 'lost', 'stirred'];

function join(known: State, added: State): State {
  return DOUBTS.indexOf(added) > DOUBTS.indexOf(known) ? added : known;
}

const asWitness = (state: State | undefined): Witness | undefined =>
  typeof state === 'object' ? state : undefined;

function runsAtOnce(fn: FunctionNode | undefined): fn is FunctionNode {
  return (
    fn !== undefined && !fn.asteriskToken && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword) && !isInlined(fn)
  );
}

/** What a factory gives each entity that it returns. */
const givenByFactory: (workspace: Workspace, fn: FunctionNode, component: Component) => Witness | undefined =
  memoizedByNodeAnd((workspace, fn: FunctionNode, component: Component) => {
    const witnesses = returnedBy(fn).map((entity) =>
      witnessAt(workspace, entity, component, graphOf(fn).exit, false),
    );
    return witnesses.includes(undefined) ? undefined : witnesses[0];
  }, undefined);

/** What a helper always leaves on the entity that it is given. */
const givenByHelper: (
  workspace: Workspace,
  parameter: ts.ParameterDeclaration,
  component: Component,
) => Witness | undefined = memoizedByNodeAnd(
  (workspace, parameter: ts.ParameterDeclaration, component: Component) => {
    const witness = witnessAt(workspace, parameter, component, graphOf(parameter.parent).exit, false);
    return witness?.kind === 'added' ? witness : undefined;
  },
  undefined,
);

/** What every caller's entity has. */
const givenByCallers: (
  workspace: Workspace,
  parameter: ts.ParameterDeclaration,
  component: Component,
) => Witness | undefined = memoizedByNodeAnd(
  (workspace, parameter: ts.ParameterDeclaration, component: Component) => {
    let first: Witness | undefined;
    for (const call of allCallsOf(workspace, parameter.parent as FunctionNode) ?? []) {
      const entity = argumentFor(parameter, call);
      const witness = entity && witnessAt(workspace, entity, component, stepAt(call));
      if (!witness) return undefined;
      first ??= witness;
    }
    return first;
  },
  undefined,
);

/** What the entity has that a call returns: the end of a chain of adds, a factory, or the library's own. */
function givenByCall(workspace: Workspace, call: Call, component: Component): Witness | undefined {
  const link = operationAt(workspace, call);
  if (link?.kind === 'add')
    return (
      giftAt(workspace, call, entityKey(workspace, link.entity), component) ??
      witnessAt(workspace, link.entity, component, stepAt(call), false)
    );
  if (link) return undefined;
  const callee = ts.isCallExpression(call) ? calleeOf(workspace, call) : undefined;
  return runsAtOnce(callee)
    ? givenByFactory(workspace, callee, component)
    : givenAtBirth(workspace, call, component);
}

function witnessAtStart(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  asksCallers: boolean,
): Witness | undefined {
  const source = subjectOf(workspace, entity);
  const required = requiredByQuery(workspace, entity, component);
  if (required) return required;
  const call = callBehind(source);
  const isOwn = graphAround(source) === graphAround(entity);
  if (call) {
    const witness = givenByCall(workspace, call, component);
    return witness && (isOwn || isNeverRemoved(workspace, component, entity)) ? witness : undefined;
  }
  const isPassed = ts.isParameter(source) && isFunction(source.parent) && !isInlined(source.parent) && isOwn;
  return isPassed && asksCallers ? givenByCallers(workspace, source, component) : undefined;
}

/** The witness that a step gives the entity the component, by an add, an assignment or a helper. */
function giftAt(
  workspace: Workspace,
  node: ts.Node,
  subject: string,
  component: Component,
): Witness | undefined {
  const target = ts.isBinaryExpression(node) ? node.left : node;
  const operation = operationAt(workspace, target);
  if (operation) {
    if (entityKey(workspace, operation.entity) !== subject || operation.isDeferred) return undefined;
    const value = operation.kind === 'add' ? operation.values : assignmentTo(target)?.right;
    const isProperty = operation.dialect.facts.hasStringKeys === true;
    if (operation.kind !== 'add' && !(isProperty && value)) return undefined;
    if (isProperty && (!value || mayBeUndefined(workspace, value))) return undefined;
    const brought = (one: Component): readonly Component[] =>
      operation.dialect.misuses?.secondAdds?.broughtBy?.(libraryCallOf(workspace, operation), one) ?? [];
    const given = operation.components.find((one) =>
      [one.component, ...brought(one.component)].some(({ id }) => id === component.id),
    );
    return given && { kind: 'added', node: given.node };
  }
  const callee = isCall(node) ? calleeOf(workspace, node) : undefined;
  if (!isCall(node) || !runsAtOnce(callee) || argumentsOf(node).length === 0) return undefined;
  const parameter = callee.parameters.find((one) => {
    const argument = argumentFor(one, node);
    return argument !== undefined && entityKey(workspace, argument) === subject;
  });
  return parameter && !isRedefined(parameter) ? givenByHelper(workspace, parameter, component) : undefined;
}

type Transfers = [Step | undefined, Transfer<State>][];

function transfersOfEvents(workspace: Workspace, graph: FlowGraph, slot: Slot): Transfers {
  const { actions, tests } = eventsAbout(workspace, graph, slot.subject, slot.component);
  const gifts = actions.flatMap((action): Transfers => {
    const witness = giftAt(workspace, action.node!, slot.subject, slot.component);
    return witness ? [[action, (state) => asWitness(state) ?? witness]] : [];
  });
  const guards = tests.flatMap((test): Transfers => {
    const shown = shownOf(workspace, test.outcome!, slot);
    if (!shown?.isThere) return shown ? [[test, () => 'lost']] : [];
    // A variable may hold the answer from before a removal.
    const isCurrent = contains(test.outcome!.test, shown.read);
    const witness: Witness = { kind: 'test', node: shown.read };
    return [[test, (state) => (isCurrent || state === 'unknown' ? witness : state)]];
  });
  return [...gifts, ...guards];
}

function transfersOfRemovals(
  workspace: Workspace,
  graph: FlowGraph,
  { subject, component }: Slot,
): Transfers {
  return disturbancesIn(workspace, graph.owner, component).map(({ step, entity }) => {
    const doubt = entity && entityKey(workspace, entity) === subject ? 'lost' : 'stirred';
    return [step, (state) => join(state, doubt)];
  });
}

const answerTo: (workspace: Workspace, owner: ts.Node, question: Question) => Solution<State> | undefined =
  memoizedByNodeAnd(
    (workspace, owner: ts.Node, { entity, component, asksCallers, heedsRemovals }: Question) => {
      const graph = graphOf(owner);
      const source = subjectOf(workspace, entity);
      const rebindings = rebindingsOf(workspace, source, graph);
      if (!rebindings) return undefined;
      const slot = { subject: entityKey(workspace, entity), component };
      const isSteady = ts.isExpression(source) || !isRedefined(source);
      const start = witnessAtStart(workspace, entity, component, asksCallers && isSteady) ?? 'unknown';
      const isOfQuery = asWitness(start)?.kind === 'query';
      const renewed: Transfer<State> = (state) => (isOfQuery && state === 'stirred' ? state : start);
      const isBoundHere = contains(owner, source) && !ts.isExpression(source);
      return solve<State>(graph, {
        entry: start,
        join,
        transfers: [
          ...(heedsRemovals ? transfersOfRemovals(workspace, graph, slot) : []),
          ...atEach<State>(isBoundHere ? [stepAt(source, graph)] : [], renewed),
          ...atEach<State>(rebindings, isSteady ? renewed : () => 'lost'),
          ...transfersOfEvents(workspace, graph, slot),
        ],
      });
    },
    undefined,
  );

/** The proof, if there is one, that every run which gets to `step` finds the component on the entity. */
export function witnessAt(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  step: Step | undefined,
  asksCallers = true,
): Witness | undefined {
  const { owner } = graphAround(entity);
  const key = `${owner.kind} ${entityKey(workspace, entity)} ${component.id} ${asksCallers}`;
  const found = (heedsRemovals: boolean): Witness | undefined => {
    const question = {
      id: `${key} ${heedsRemovals}`,
      node: component.node,
      entity,
      component,
      asksCallers,
      heedsRemovals,
    };
    return asWitness(answerTo(workspace, owner, question)?.(step));
  };
  // Most adds have no witness even if nothing is ever removed, which spares the search for removals.
  if (!step || !found(false)) return undefined;
  return disturbancesIn(workspace, owner, component).length > MAX_DISTURBANCES ? undefined : found(true);
}

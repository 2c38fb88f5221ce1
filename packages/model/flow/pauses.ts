import ts from 'typescript';
import { operationsIn } from '../ecs/operations.ts';
import { lifeOf, subjectKey } from '../ecs/subjects.ts';
import { entryIn } from '../files/lists.ts';
import type { Workspace } from '../files/workspace.ts';
import { isReference, referencesTo } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  bindingOf,
  callOf,
  callTaking,
  contains,
  isAssignment,
  isFunction,
  lastName,
  wrapped,
} from '../syntax/nodes.ts';
import { itemsWithin, namesWithin, outlineOf, within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { argumentFor, defersCallback, referencesToFunction } from '../values/callers.ts';
import { isGrowingMethod } from '../values/collections.ts';
import { CANCELLER, TIMER } from '../vocabulary/names.ts';
import { graphAround, stepAt, type FlowGraph } from './graph.ts';
import { atEach, solve, type Solution } from './solver.ts';
import type { Step } from './step.ts';

/** A point at which other code can run before this code goes on. */
export interface Pause {
  /** As a finding words it: `await`, `setTimeout`. */
  readonly word: string;
  readonly position: number;
  readonly fn: FunctionNode;
}

const NO_PAUSE = 'none';
type State = Pause | typeof NO_PAUSE;

function later(known: State, added: State): State {
  return known === NO_PAUSE || (added !== NO_PAUSE && added.position > known.position) ? added : known;
}

/** The mentions of what a call gives: the call itself, or the uses of the variable or field that it is put in. */
function handlesOf(workspace: Workspace, start: ts.Node): readonly ts.Node[] {
  const binding = bindingOf(start);
  if (binding && ts.isVariableDeclaration(binding)) return referencesTo(binding);
  if (!binding || !isAssignment(binding)) return [start];
  const key = subjectKey(workspace, binding.left);
  const namesakes = namesWithin(start.getSourceFile(), lastName(binding.left) ?? '');
  const mentions = namesakes.map((name) => (isReference(name) ? name : name.parent));
  return [start, ...mentions.filter((one) => one !== binding.left && subjectKey(workspace, one) === key)];
}

/** Whether a generator or a timer is filed under the entity as it starts, so that it can be stopped when that goes. */
function isTiedAt(workspace: Workspace, start: ts.Node, entity: ts.Node): boolean {
  const key = subjectKey(workspace, entity);
  return handlesOf(workspace, start).some((handle) =>
    within(ts.findAncestor(handle, ts.isStatement) ?? handle, 'identifiers')
      .filter(isReference)
      .some((name) => !contains(handle, name) && subjectKey(workspace, name) === key),
  );
}

/** Whether other code than its own callback can call a timer off, or keeps its handle in order to. */
function canBeCancelled(workspace: Workspace, timer: Call): boolean {
  return handlesOf(workspace, timer).some((handle) => {
    const name = lastName(callTaking(handle)?.expression ?? handle);
    const isHandedOn = handle !== timer && ts.isReturnStatement(handle.parent);
    return (
      isHandedOn ||
      (CANCELLER.test(name ?? '') && (handle === timer || !contains(timer, handle))) ||
      (callTaking(handle) !== undefined && isGrowingMethod(name))
    );
  });
}

/** Whether frames pass at a generator's `yield` with nothing to stop it when the entity dies. */
function runsUntied(workspace: Workspace, generator: FunctionNode, variable: ts.Node): boolean {
  if (operationsIn(workspace, generator).some(({ kind }) => kind === 'tie')) return false;
  const isInline = ts.isExpression(generator) && (callOf(generator) ?? callTaking(generator)) !== undefined;
  const mentions = isInline ? [generator] : referencesToFunction(workspace, generator, 'project');
  const parameter = generator.parameters.find((one) => one === variable);
  return (
    mentions.length === 0 ||
    mentions.some((mention) => {
      const call = callOf(mention);
      const start = call ?? mention;
      const { parent } = wrapped(start);
      // An iterator is run to its end at once, and `yield*` leaves the matter to the outer generator.
      if (
        ts.isForOfStatement(parent) ||
        ts.isSpreadElement(parent) ||
        ts.isYieldExpression(parent) ||
        ts.isReturnStatement(parent)
      )
        return false;
      const entity = contains(generator, variable)
        ? call && parameter && argumentFor(parameter, call)
        : variable;
      return entity !== undefined && !isTiedAt(workspace, start, entity);
    })
  );
}

/** Answers, for each use of one variable, which pause lies between its getting its value and that use. */
export class PausesOf {
  readonly #solutions = new Map<FlowGraph, Solution<State>>();

  /** After the steps that `renewalsIn` gives, the variable is as good as new. */
  constructor(
    readonly workspace: Workspace,
    readonly variable: ts.Node,
    readonly renewalsIn: (graph: FlowGraph) => readonly Step[] = () => [],
  ) {}

  before(use: ts.Node): Pause | undefined {
    const graph = graphAround(use);
    const state = entryIn(this.#solutions, graph, () => this.#solve(graph))(stepAt(use, graph));
    return state === NO_PAUSE ? undefined : state;
  }

  #solve(graph: FlowGraph): Solution<State> {
    const { owner } = graph;
    const isOwn = contains(owner, this.variable);
    const renewals = [isOwn ? stepAt(this.variable, graph) : undefined, ...this.renewalsIn(graph)];
    return solve<State>(graph, {
      entry: (!isOwn && isFunction(owner) && this.#onEntry(owner)) || NO_PAUSE,
      join: later,
      transfers: [
        ...this.#suspensionsIn(graph).map(([step, pause]) => [step, () => pause] as const),
        ...atEach<State>(renewals, () => NO_PAUSE),
      ],
    });
  }

  #onEntry(fn: FunctionNode): Pause | undefined {
    const { workspace, variable } = this;
    const taker = ts.isExpression(fn) ? callTaking(fn) : undefined;
    const word = (taker && lastName(taker.expression)) ?? '';
    if (TIMER.test(word) && (isTiedAt(workspace, taker!, variable) || canBeCancelled(workspace, taker!)))
      return undefined;
    if (taker && defersCallback(taker)) return { word, position: fn.body!.pos, fn };
    // A closure with a name runs where it is mentioned, not where it is written.
    const mentions = taker ? [] : referencesToFunction(workspace, fn, 'file');
    const isLocal = mentions.length > 0 && mentions.every((one) => graphAround(one) === graphAround(fn));
    return (isLocal ? mentions : [fn]).map((place) => this.before(place)).find(Boolean);
  }

  /** Only those from the variable to the statement of its last use can come between the two. */
  #suspensionsIn(graph: FlowGraph): [Step, Pause][] {
    const { workspace, variable } = this;
    const { owner: fn } = graph;
    const [life, lastUse] = [lifeOf(variable), referencesTo(variable).at(-1)];
    if (!isFunction(fn) || !lastUse) return [];
    const last = ts.findAncestor(lastUse, ({ parent }) => parent === life) ?? life;
    const range = { pos: Math.max(variable.end, fn.pos), end: Math.min(last.end, fn.end) };
    const own = itemsWithin(outlineOf(fn.getSourceFile()).suspensions, range, (node) => node).filter((node) =>
      graph.byNode.has(node),
    );
    const yields = own.filter(ts.isYieldExpression);
    const isIterator = yields.some(
      ({ expression }) => expression && valueOf(workspace, expression)?.kind === 'entity',
    );
    const yieldsFrames = yields.length > 0 && !isIterator && runsUntied(workspace, fn, variable);
    return own
      .filter((node) => ts.isAwaitExpression(node) || yieldsFrames)
      .map((node) => [
        graph.byNode.get(node)!,
        { word: ts.isAwaitExpression(node) ? 'await' : 'yield', position: node.end, fn },
      ]);
  }
}

import ts from 'typescript';
import { aliasedBy, isLocalSubject, lifeOf, subjectAtCall, subjectKey, subjectOf } from '../ecs/subjects.ts';
import { some } from '../files/lists.ts';
import { cachedInTree, memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  contains,
  enclosingFunction,
  idOf,
  isAssignment,
  isCall,
  isFunction,
  lastName,
  returnedBy,
  unwrap,
} from '../syntax/nodes.ts';
import { calleeOf, referencesToFunction } from '../values/callers.ts';
import { ASSERTION } from '../vocabulary/names.ts';
import { goesOnWhen, isNegation } from './build-graph.ts';
import { stepsRuledOutAt } from './correlation.ts';
import { sourcesOf } from './definitions.ts';
import { distinctFacts, FactSteps, type FactChange } from './fact-steps.ts';
import { conditionsOf, graphAround, graphOf, stepAt, type FlowGraph } from './graph.ts';
import {
  ANYTHING,
  Implications,
  whenBoth,
  whenEither,
  type Fact,
  type Implied,
  type TestReader,
} from './implications.ts';
import { isInlined } from './runs.ts';
import type { Outcome, Step } from './step.ts';

/** The transfer functions of one kind of fact: what shows one, what makes one so, and what undoes one. */
export interface Evidence extends TestReader {
  madeBy?(node: ts.Node): readonly Fact[];
  undoneBy?(node: ts.Node): readonly Fact[];
  /** Whether a function that is given this argument is worth reading. */
  concerns(argument: ts.Expression): boolean;
}

/** What a call of a function shows about its parameters, and about the variables that it has captured. */
interface Summary {
  readonly afterwards: readonly Fact[];
  readonly whenTruthy: readonly Fact[];
  readonly whenFalsy: readonly Fact[];
}

const MAX_COPIES = 2;
const NO_SUMMARY: Summary = { afterwards: [], whenTruthy: [], whenFalsy: [] };
const EVERYTHING: Fact = { subject: ANYTHING, detail: ANYTHING };

function neverReturns(fn: FunctionNode): boolean {
  const last = fn.body && ts.isBlock(fn.body) ? fn.body.statements.at(-1) : undefined;
  return last !== undefined && ts.isThrowStatement(last) && !graphOf(fn).exit;
}

/** Whether a call returns only if its first argument is truthy. */
function isAssertion(call: Call, callee: FunctionNode | undefined): boolean {
  if (ASSERTION.test(lastName(call.expression) ?? '')) return true;
  return callee !== undefined && requiresItsArgument(callee);
}

const requiresItsArgument = cachedInTree((callee: FunctionNode): boolean => {
  const [parameter] = callee.parameters;
  if (!parameter || callee.type?.kind === ts.SyntaxKind.BooleanKeyword || returnedBy(callee).length > 0)
    return false;
  if (callee.type && ts.isTypePredicateNode(callee.type)) return callee.type.assertsModifier !== undefined;
  const isRequired = ({ outcome: { test, isTruthy } }: { outcome: Outcome }): boolean =>
    isTruthy && ts.isIdentifier(test) && declarationOf(test) === parameter;
  return (
    referencesTo(parameter).some((use) => isNegation(use.parent)) &&
    some(conditionsOf(graphOf(callee).exit), isRequired)
  );
});

/** The variable that an assignment points at something else. */
function reassignedBy(node: ts.Node): ts.Node | undefined {
  const target = isAssignment(node) ? unwrap(node.left) : undefined;
  const variable = target && ts.isIdentifier(target) ? declarationOf(target) : undefined;
  return variable && !aliasedBy(variable) ? variable : undefined;
}

/** Shows facts of one kind: along the graph of a function, and through a summary of each function that it calls. */
export class Prover {
  constructor(readonly evidenceIn: (workspace: Workspace) => Evidence) {}

  readonly #stepsIn = memoizedByNode((workspace, owner: ts.Node): FactSteps | undefined => {
    const graph = graphOf(owner);
    const evidence = this.evidenceIn(workspace);
    const changes = graph.steps
      .map((step) => this.#changeAt(workspace, evidence, step))
      .filter((change) => change !== undefined);
    return new FactSteps(graph, changes);
  }, undefined);

  readonly #summaryOf = memoizedByNode((workspace, fn: FunctionNode): Summary => {
    const steps = this.#stepsIn(workspace, fn);
    if (!steps) return NO_SUMMARY;
    const { graph, changes } = steps;
    const isOuter = ({ subject }: Fact): boolean => !isLocalSubject(subject, fn);
    const facts = steps.facts.filter(isOuter);
    const when = (isTruthy: boolean): readonly Fact[] =>
      returnedBy(fn)
        .map((test) =>
          whenBoth(
            this.impliedBy(workspace, { test, isTruthy }),
            steps.holdingAt(stepAt(test, graph), facts),
          ),
        )
        .reduce(whenEither, undefined)
        ?.filter(isOuter) ?? [];
    // What a function adds under a condition of its own, it was called to add.
    const made = changes
      .flatMap(({ makes }) => makes)
      .filter((fact) => isOuter(fact) && fact.subject !== ANYTHING);
    const afterwards = distinctFacts([...made, ...steps.holdingAt(graph.exit, facts)]);
    return { afterwards, whenTruthy: when(true), whenFalsy: when(false) };
  }, NO_SUMMARY);

  /** A part of the callee's summary, in the terms of this call's own arguments. */
  #appliedAt(workspace: Workspace, evidence: Evidence, call: Call, part: keyof Summary): Fact[] {
    const args = argumentsOf(call);
    const name = unwrap(call.expression);
    const isClosure =
      ts.isIdentifier(name) && enclosingFunction(declarationOf(name) ?? call.getSourceFile()) !== undefined;
    const callee = isClosure || args.some(evidence.concerns) ? calleeOf(workspace, call) : undefined;
    if (!callee || isInlined(callee)) return [];
    return this.#summaryOf(workspace, callee)[part].flatMap(({ subject, detail }) => {
      const passed = subjectAtCall(workspace, subject, callee, call) ?? (isClosure ? subject : undefined);
      return passed === undefined ? [] : [{ subject: passed, detail }];
    });
  }

  impliedBy(workspace: Workspace, outcome: Outcome): Implied {
    const evidence = this.evidenceIn(workspace);
    const shownBy = (test: ts.Expression, isTruthy: boolean): Fact[] => [
      ...evidence.shownBy(test, isTruthy),
      ...(isCall(test)
        ? this.#appliedAt(workspace, evidence, test, isTruthy ? 'whenTruthy' : 'whenFalsy')
        : []),
    ];
    return new Implications({ ...evidence, shownBy }).of(outcome);
  }

  #madeByCall(workspace: Workspace, evidence: Evidence, call: Call): readonly Fact[] {
    const { parent } = call;
    const isLastResort =
      ts.isBinaryExpression(parent) && parent.right === call && goesOnWhen(parent) === false;
    const callee = ts.isExpressionStatement(parent) || isLastResort ? calleeOf(workspace, call) : undefined;
    if (callee && neverReturns(callee)) return [EVERYTHING];
    const [test] = argumentsOf(call);
    const asserted =
      test && isAssertion(call, callee) ? this.impliedBy(workspace, { test, isTruthy: true }) : [];
    return [...(asserted ?? []), ...this.#appliedAt(workspace, evidence, call, 'afterwards')];
  }

  #changeAt(workspace: Workspace, evidence: Evidence, step: Step): FactChange | undefined {
    const { node, outcome } = step;
    if (outcome) return { step, shows: this.impliedBy(workspace, outcome) ?? [], makes: [], undoes: [] };
    if (!node || !(isCall(node) || isAssignment(node))) return undefined;
    const variable = reassignedBy(node);
    return {
      step,
      shows: [],
      makes: [
        ...(evidence.madeBy?.(node) ?? []),
        ...(isCall(node) ? this.#madeByCall(workspace, evidence, node) : []),
      ],
      undoes: [
        ...(evidence.undoneBy?.(node) ?? []),
        ...(variable ? [{ subject: idOf(variable), detail: ANYTHING }] : []),
      ],
    };
  }

  /** The steps of a graph at which a test shows a fact about `subject`, or at which code makes it so. */
  stepsThat(
    workspace: Workspace,
    kind: 'shows' | 'makes',
    graph: FlowGraph,
    subject: ts.Node,
    detail: string,
  ): Step[] {
    const fact = { subject: subjectKey(workspace, subject), detail };
    return (
      this.#stepsIn(workspace, graph.owner)?.stepsThat(kind, fact, lifeOf(subjectOf(workspace, subject))) ??
      []
    );
  }

  /** Whether every run that gets to `place` has shown `detail` of `subject`. */
  holdsAt(workspace: Workspace, subject: ts.Node, detail: string, place: ts.Node, copies = 0): boolean {
    if (this.#isShownAt(workspace, subject, detail, place)) return true;
    // What was shown of each thing that a variable was given, such as the nearest so far, holds of the variable.
    const origin = subjectOf(workspace, subject);
    const sources =
      copies < MAX_COPIES && ts.isVariableDeclaration(origin) ? sourcesOf(origin, place) : undefined;
    const holdsOf = (one: ts.Node): boolean =>
      !isCall(one) && this.holdsAt(workspace, one, detail, one, copies + 1);
    return sources !== undefined && sources.length > 0 && sources.every(holdsOf);
  }

  #isShownAt(workspace: Workspace, subject: ts.Node, detail: string, place: ts.Node): boolean {
    const graph = graphAround(place);
    const step = stepAt(place, graph);
    const steps = this.#stepsIn(workspace, graph.owner);
    // Code that cannot be reached, or that is asked about while it is being read, is not at fault.
    if (!step || !steps) return true;
    const origin = subjectOf(workspace, subject);
    const fact = { subject: subjectKey(workspace, subject), detail };
    const life = lifeOf(origin);
    if (steps.solutionFor(fact, life)(step)) return true;

    const isCaptured = ts.isExpression(origin) || !contains(graph.owner, origin);
    const entry = isCaptured && this.#holdsOnEntry(workspace, subject, detail, graph.owner);
    const closed = entry || steps.bearsOn(fact) ? stepsRuledOutAt(workspace, place) : [];
    return steps.solutionFor(fact, life, entry, closed)(step) ?? true;
  }

  /** A closure knows what was known where it was made, or else at each of its calls. */
  #holdsOnEntry(workspace: Workspace, subject: ts.Node, detail: string, owner: ts.Node): boolean {
    if (!isFunction(owner) || (!ts.isExpression(owner) && !enclosingFunction(owner))) return false;
    if (this.holdsAt(workspace, subject, detail, owner)) return true;
    const mentions = enclosingFunction(owner) ? referencesToFunction(workspace, owner, 'file') : [];
    const isBeside = (mention: ts.Node): boolean => graphAround(mention) === graphAround(owner);
    return (
      mentions.length > 0 &&
      mentions.every((one) => isBeside(one) && this.holdsAt(workspace, subject, detail, one))
    );
  }
}

import ts from 'typescript';
import {
  cachedInTree,
  callTaking,
  contains,
  graphOf,
  isInlined,
  mayFollow,
  receiverOf,
  stepAt,
  unwrap,
  within,
  type Outcome,
  type Step,
} from '../../packages/model/index.ts';
import { isFilledForAnyCaller, isOpenToAnyCaller, type Visitor } from './caller-choices.ts';
import type { Run } from './run.ts';
import { settledTruthOf } from './settled-tests.ts';

// Which parts of a function a run can get to.

/** After an `await`, the turn is over. */
const mayBeLateIn = cachedInTree((code: ts.Node) => {
  const graph = graphOf(code);
  const waits = within(code, 'suspensions').filter(ts.isAwaitExpression);
  const loops = within(code, 'loops').filter((loop) => ts.isForOfStatement(loop) && loop.awaitModifier);
  return mayFollow(
    graph,
    [...waits, ...loops].map((one) => graph.byNode.get(one)),
  );
});

/** The list for each of whose items a loop's body or a callback runs. */
function listRepeating(body: ts.Node): ts.Node | undefined {
  const { parent } = body;
  if (ts.isForOfStatement(parent)) return parent.statement === body ? parent.expression : undefined;
  const visit = isInlined(body) ? callTaking(body) : undefined;
  return visit && receiverOf(visit);
}

export class Branches {
  readonly #passed = new Map<Step, boolean>();
  readonly #entered = new Map<ts.Node, boolean>();

  constructor(
    readonly visitor: Visitor,
    readonly run: Run,
  ) {}

  /** Whether the run can get to a node of its code without a pause. */
  reaches(node: ts.Node): boolean {
    const { code } = this.run;
    const step = stepAt(node, graphOf(code));
    return (
      step !== undefined &&
      !mayBeLateIn(code)(step) &&
      this.#passesTests(step) &&
      this.#entersCases(node) &&
      this.#entersLoops(node)
    );
  }

  #passesTests(step: Step): boolean {
    const open: Step[] = [];
    let test = step.condition;
    for (; test && !this.#passed.has(test); test = test.condition) open.push(test);
    let passes = !test || this.#passed.get(test)!;
    for (const next of open.reverse()) this.#passed.set(next, (passes &&= this.#allows(next.outcome!)));
    return passes;
  }

  /** Cases that share their statements meet before them, so that none of their tests is on every path. */
  #entersCases(node: ts.Node): boolean {
    const clause = ts.findAncestor(node.parent, ts.isCaseClause);
    if (!clause || !contains(this.run.code, clause)) return true;
    if (!this.#entered.has(clause)) {
      let isOpen = false;
      for (const test of clause.parent.clauses) {
        isOpen ||= !ts.isCaseClause(test) || this.#allows({ test, isTruthy: true });
        this.#entered.set(test, isOpen);
        if (test.statements.length > 0) isOpen = false;
      }
    }
    return this.#entered.get(clause)! && this.#entersCases(clause);
  }

  #entersLoops(node: ts.Node): boolean {
    const { code, isShared } = this.run;
    for (let inner = node; isShared && inner !== code; inner = inner.parent) {
      const list = listRepeating(inner);
      if (list && !isFilledForAnyCaller(this.visitor, list, this.run)) return false;
    }
    return true;
  }

  #allows(outcome: Outcome): boolean {
    const { test, isTruthy } = outcome;
    if (ts.isCaseClause(test) && test.parent.parent.expression.kind === ts.SyntaxKind.TrueKeyword)
      return this.#allows({ test: test.expression, isTruthy });
    const node = unwrap(test);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
      return this.#allows({ test: node.operand, isTruthy: !isTruthy });
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    if (operator === ts.SyntaxKind.BarBarToken || operator === ts.SyntaxKind.AmpersandAmpersandToken) {
      const { left, right } = node as ts.BinaryExpression;
      const allowsSide = (side: ts.Expression): boolean => this.#allows({ test: side, isTruthy });
      const needsOne = isTruthy === (operator === ts.SyntaxKind.BarBarToken);
      return needsOne ? [left, right].some(allowsSide) : [left, right].every(allowsSide);
    }
    const truth = settledTruthOf(this.visitor.workspace, test, this.run);
    if (truth !== undefined) return truth === isTruthy;
    return !this.run.isShared || isOpenToAnyCaller(this.visitor, outcome, this.run);
  }
}

import ts from 'typescript';
import type { Call } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  enclosingFunction,
  isCall,
  isFunction,
  lastName,
  returnedBy,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { Paths, type End } from './paths.ts';
import { isInlined } from './runs.ts';
import type { Step } from './step.ts';

const Kind = ts.SyntaxKind;

/** Where each pass of a loop begins, and where control goes on after the last. */
export interface LoopSteps {
  readonly turn: Step;
  readonly end: End;
}

/** The result with which a callback ends the loop of these methods. */
const STOPPING_RESULTS = new Map([
  ...['some', 'find', 'findLast', 'findIndex'].map((name) => [name, Kind.TrueKeyword] as const),
  ['every', Kind.FalseKeyword],
]);

/** Whether an expression is the result of a callback that can end its loop by it. */
export function isStoppingResult(node: ts.Node): boolean {
  const fn = enclosingFunction(node);
  const taker = fn && returnedBy(fn).includes(wrapped(node) as ts.Expression) ? callTaking(fn) : undefined;
  return taker !== undefined && STOPPING_RESULTS.has(lastName(taker.expression) ?? '');
}

/** `&&` goes on to its right side after a truthy left; `||` and `??` after a falsy one. */
export function goesOnWhen({ operatorToken: { kind } }: ts.BinaryExpression): boolean | undefined {
  if (kind === Kind.AmpersandAmpersandToken) return true;
  return kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken ? false : undefined;
}

export function isNegation(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
}

function isLabelled(node: ts.Node, label: string): boolean {
  const { parent } = node;
  return ts.isLabeledStatement(parent) && (parent.label.text === label || isLabelled(parent, label));
}

/** The one place that knows how statements and operators pass control on. */
export class GraphBuilder extends Paths {
  readonly loops = new Map<ts.Node, LoopSteps>();
  #isInFinally = false;

  /** Lays out a function, a file or a field's initialiser, and gives its exit. Its own step is the end of its body. */
  lay(owner: ts.Node): End {
    const [fallen, ...returned] = this.#run(owner).flat();
    this.now = fallen;
    this.pass(owner);
    return this.join([this.now, ...returned]);
  }

  /** The paths that return from it, and those that also stop the loop which calls it. */
  #run(owner: ts.Node): [returned: End[], stopped: End[]] {
    const { breaks, continues } = this.inside(owner, () => {
      if (!isFunction(owner)) return this.#children(owner);
      for (const parameter of owner.parameters) this.#declaration(parameter);
      this.#visit(owner.body);
    });
    return [[this.now, ...continues], breaks];
  }

  #children(node: ts.Node): void {
    node.forEachChild((child) => this.#visit(child));
  }

  #visit(node: ts.Node | undefined): void {
    if (!node || !this.now || ts.isLiteralExpression(node)) return;
    if (ts.isStatement(node) || ts.isBlock(node)) return this.#statement(node);
    if (ts.isVariableDeclaration(node)) return this.#declaration(node);
    if (ts.isTypeNode(node)) return;
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return this.pass(node);
    if (!ts.isExpression(node)) return this.#children(node);

    if (ts.isConditionalExpression(node)) this.#choice(node.condition, node.whenTrue, node.whenFalse);
    else if (ts.isBinaryExpression(node) && goesOnWhen(node) !== undefined) this.#shortCircuit(node);
    else if (ts.isPropertyAccessExpression(node)) this.#visit(node.expression);
    else this.#children(node);
    if (isCall(node)) this.#callbacks(node);
    // A call that throws has not done its work, but a promise that rejects has been waited for.
    if (isCall(node)) this.throws?.push(this.now);
    this.pass(node);
    if (ts.isAwaitExpression(node)) this.throws?.push(this.now);
  }

  #declaration(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement): void {
    this.#visit(node.initializer);
    this.pass(node);
    if (ts.isIdentifier(node.name)) return;
    for (const part of node.name.elements) if (ts.isBindingElement(part)) this.#declaration(part);
  }

  #callbacks(call: Call): void {
    for (const fn of [call.expression, ...argumentsOf(call)].map<ts.Node>(unwrap).filter(isInlined)) {
      if (callOf(fn)) {
        this.join(this.#run(fn).flat());
        continue;
      }
      const turn = this.join([this.now]);
      const [returned, stopped] = this.#run(fn);
      this.#closeLoop(call, turn, returned, [turn, ...stopped]);
    }
  }

  /** The paths on which a condition is truthy, and falsy. */
  #test(condition: ts.Expression): [End, End] {
    const node = unwrap(condition);
    if (node.kind === Kind.TrueKeyword) return [this.now, undefined];
    if (node.kind === Kind.FalseKeyword) return [undefined, this.now];
    if (isNegation(node)) return this.#test(node.operand).reverse() as [End, End];
    const goesOn = ts.isBinaryExpression(node) ? goesOnWhen(node) : undefined;
    if (!ts.isBinaryExpression(node) || goesOn === undefined) {
      this.#visit(node);
      return [this.decide([this.now], node, true), this.decide([this.now], node, false)];
    }
    const [leftTruthy, leftFalsy] = this.#test(node.left);
    this.now = goesOn ? leftTruthy : leftFalsy;
    const [truthy, falsy] = this.#test(node.right);
    return goesOn
      ? [truthy, this.decide([leftFalsy, falsy], node, false)]
      : [this.decide([leftTruthy, truthy], node, true), falsy];
  }

  #shortCircuit(node: ts.BinaryExpression): void {
    if (goesOnWhen(node)) this.#choice(node.left, node.right, undefined);
    else this.#choice(node.left, undefined, node.right);
  }

  #choice(condition: ts.Expression, whenTruthy: ts.Node | undefined, whenFalsy: ts.Node | undefined): void {
    const [truthy, falsy] = this.#test(condition);
    this.join([this.#from(truthy, whenTruthy), this.#from(falsy, whenFalsy)]);
  }

  #from(start: End, node: ts.Node | undefined): End {
    this.now = start;
    this.#visit(node);
    return this.now;
  }

  #statement(node: ts.Statement): void {
    this.pass(node);
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return;
    if (ts.isIfStatement(node)) this.#choice(node.expression, node.thenStatement, node.elseStatement);
    else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) this.#loopOver(node);
    else if (ts.isForStatement(node))
      this.#loopWhile(node, node.condition, node.initializer, node.incrementor);
    else if (ts.isWhileStatement(node) || ts.isDoStatement(node)) this.#loopWhile(node, node.expression);
    else if (ts.isSwitchStatement(node)) this.#switch(node);
    else if (ts.isTryStatement(node)) this.#try(node);
    else if (ts.isBreakOrContinueStatement(node)) this.#leave(node);
    else if (ts.isReturnStatement(node)) this.#return(node);
    else if (ts.isLabeledStatement(node)) {
      const { breaks } = this.inside(node, () => this.#visit(node.statement));
      this.join([this.now, ...breaks]);
    } else if (ts.isThrowStatement(node)) {
      this.#visit(node.expression);
      this.throws?.push(this.now);
      this.now = undefined;
    } else this.#children(node);
  }

  #return(node: ts.ReturnStatement): void {
    this.#visit(node.expression);
    const fn = enclosingFunction(node);
    const taker = fn && callTaking(fn);
    const stopping = taker && STOPPING_RESULTS.get(lastName(taker.expression) ?? '');
    const stops = stopping !== undefined && node.expression?.kind === stopping;
    this.jump(stops ? 'breaks' : 'continues', (open) => open === fn);
  }

  #leave(node: ts.BreakOrContinueStatement): void {
    const label = node.label?.text;
    const isLoop = (open: ts.Node): boolean => ts.isIterationStatement(open, false);
    if (ts.isContinueStatement(node))
      this.jump('continues', (open) => isLoop(open) && (!label || isLabelled(open, label)));
    else if (label) this.jump('breaks', (open) => ts.isLabeledStatement(open) && open.label.text === label);
    else this.jump('breaks', (open) => isLoop(open) || ts.isSwitchStatement(open));
  }

  #closeLoop(node: ts.Node, turn: End, repeats: readonly End[], ends: readonly End[]): void {
    for (const repeat of repeats) if (repeat) turn?.predecessors.push(repeat);
    const end = this.join(ends);
    if (turn && !this.loops.has(node)) this.loops.set(node, { turn, end });
  }

  #loopOver(node: ts.ForInOrOfStatement): void {
    this.#visit(node.expression);
    const turn = this.join([this.now]);
    this.#visit(node.initializer);
    const { breaks, continues } = this.inside(node, () => this.#visit(node.statement));
    const repeat = this.join([this.now, ...continues]);
    const list = unwrap(node.expression);
    const runsAtLeastOnce = ts.isArrayLiteralExpression(list) && !list.elements.every(ts.isSpreadElement);
    this.#closeLoop(node, turn, [repeat], [runsAtLeastOnce ? repeat : turn, ...breaks]);
  }

  #loopWhile(
    node: ts.IterationStatement,
    condition: ts.Expression | undefined,
    start?: ts.Node,
    advance?: ts.Node,
  ): void {
    const test = (): [End, End] => (condition ? this.#test(condition) : [this.now, undefined]);
    this.#visit(start);
    const turn = this.join([this.now]);
    const before = ts.isDoStatement(node) ? undefined : test();
    const { breaks, continues } = this.inside(node, () =>
      this.#from(before ? before[0] : turn, node.statement),
    );
    this.#from(this.join([this.now, ...continues]), advance);
    const [repeat, end] = before ? [this.now, before[1]] : test();
    this.#closeLoop(node, turn, [repeat], [end, ...breaks]);
  }

  #switch(node: ts.SwitchStatement): void {
    const { clauses } = node.caseBlock;
    this.#visit(node.expression);
    const matches = clauses.map((clause) => {
      if (ts.isDefaultClause(clause)) return undefined;
      const [match, miss] =
        node.expression.kind === Kind.TrueKeyword
          ? this.#test(clause.expression)
          : [this.decide([this.now], clause, true), this.decide([this.now], clause, false)];
      this.now = miss;
      return match;
    });
    const unmatched = this.now;
    this.now = undefined;
    const { breaks } = this.inside(node, () => {
      for (const [index, clause] of clauses.entries()) {
        this.join([this.now, ts.isDefaultClause(clause) ? unmatched : matches[index]]);
        for (const statement of clause.statements) this.#visit(statement);
      }
    });
    this.join([...breaks, this.now, clauses.some(ts.isDefaultClause) ? undefined : unmatched]);
  }

  #try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
    const body = (): void => {
      const outer = this.throws;
      const throws = [this.now];
      if (catchClause) this.throws = throws;
      this.#visit(tryBlock);
      this.throws = outer;
      if (catchClause) this.join([this.now, this.#from(this.join(throws), catchClause)]);
    };
    // Blocks that are laid twice inside each other would double at each level.
    if (!finallyBlock || this.#isInFinally) {
      body();
      return this.#visit(finallyBlock);
    }
    this.withFinally(body, () => {
      this.#isInFinally = true;
      this.#visit(finallyBlock);
      this.#isInFinally = false;
    });
  }
}

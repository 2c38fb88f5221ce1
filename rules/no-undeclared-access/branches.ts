import ts from 'typescript';
import {
  cachedInTree,
  constantOf,
  contains,
  declarationOf,
  declaredName,
  elementOf,
  enclosingFunction,
  foundEqual,
  graphOf,
  isConstant,
  isOrdering,
  lastName,
  mayFollow,
  outcomeWith,
  referencesIn,
  reassignmentsOf,
  stepAt,
  textOf,
  unwrap,
  valueOf,
  within,
  type Outcome,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { plainPropertiesOf, sourceOf, type Run } from './run.ts';

// Which parts of a function a run can get to.

const Kind = ts.SyntaxKind;
const MAX_DEPTH = 12;

function isObject(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isFunctionLike(node);
}

/** `Mode.Burn`, which differs from `Mode.Freeze`. */
function enumMemberOf(node: ts.Node | undefined): readonly [owner: string, name: string] | undefined {
  if (!node || !ts.isPropertyAccessExpression(node)) return undefined;
  const owner = lastName(node.expression) ?? '';
  return /^[A-Z]/.test(owner) && /^[A-Z]/.test(node.name.text) ? [owner, node.name.text] : undefined;
}

class Branches {
  readonly #reached = new Map<Step, boolean>();

  constructor(
    readonly workspace: Workspace,
    readonly run: Run,
  ) {}

  /** Whether all the tests on the way to a step can come out as it needs. */
  reaches(step: Step): boolean {
    const open: Step[] = [];
    let test = step.condition;
    for (; test && !this.#reached.has(test); test = test.condition) open.push(test);
    let isReached = !test || this.#reached.get(test)!;
    for (const next of open.reverse()) this.#reached.set(next, (isReached &&= this.allows(next.outcome!)));
    return isReached;
  }

  allows({ test, isTruthy }: Outcome): boolean {
    const isCase = ts.isCaseClause(test);
    const subject = isCase ? test.parent.parent.expression : test;
    if (isCase && subject.kind === Kind.TrueKeyword) return this.allows({ test: test.expression, isTruthy });
    const truth = isCase
      ? this.#areEqual(subject, test.expression, this.run)
      : this.#truthOf(test, this.run, 0);
    if (truth !== undefined) return truth === isTruthy;
    if (!this.run.isShared) return true;
    const isThere = isTruthy && !isCase && valueOf(this.workspace, test)?.kind === 'entity';
    return isThere || !this.#isChosenByCaller(subject, new Set());
  }

  #areEqual(left: ts.Node, right: ts.Node, run: Run | undefined): boolean | undefined {
    const sides = [left, right].map((side) => sourceOf(this.workspace, side, run).node);
    const [a, b] = sides.map((side) => (side ? constantOf(side) : { value: undefined }));
    if (a && b) return a.value === b.value;
    if ((a ?? b) && sides.some((side) => side && isObject(side))) return false;
    const [first, second] = sides.map(enumMemberOf);
    return first && second && first[0] === second[0] ? first[1] === second[1] : undefined;
  }

  /** What a test comes to with the arguments of this run, if they settle it. */
  #truthOf(test: ts.Node, from: Run | undefined, depth: number): boolean | undefined {
    const { node, run } = sourceOf(this.workspace, test, from);
    if (!node || isObject(node)) return node !== undefined;
    const constant = constantOf(node);
    if (constant || depth > MAX_DEPTH) return constant && Boolean(constant.value);
    if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
      const truth = this.#truthOf(node.operand, run, depth + 1);
      return truth === undefined ? undefined : !truth;
    }
    if (!ts.isBinaryExpression(node)) return undefined;
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === Kind.BarBarToken || operatorToken.kind === Kind.AmpersandAmpersandToken) {
      const settling = operatorToken.kind === Kind.BarBarToken;
      const truths = [left, right].map((side) => this.#truthOf(side, run, depth + 1));
      return truths.includes(settling) ? settling : truths.includes(undefined) ? undefined : !settling;
    }
    if (operatorToken.kind === Kind.InKeyword && ts.isStringLiteralLike(left))
      return plainPropertiesOf(sourceOf(this.workspace, right, run).node)?.some(
        (property) => declaredName(property) === textOf(left),
      );
    if (isOrdering(node)) {
      const number = constantOf(sourceOf(this.workspace, left, run).node ?? left);
      return number && outcomeWith(node, left, number.value);
    }
    const areEqual = foundEqual(node, true) === undefined ? undefined : this.#areEqual(left, right, run);
    return areEqual === undefined ? undefined : foundEqual(node, areEqual);
  }

  /** Whether a test rests on a flag, a kind or an option. Any caller's entities and amounts may go either way. */
  #isChosenByCaller(test: ts.Node, seen: Set<ts.Node>): boolean {
    if (isOrdering(unwrap(test))) return false;
    return (
      mentionsThis(test) ||
      referencesIn(test).some((name) => {
        const declaration = declarationOf(name);
        const isLocal = declaration && enclosingFunction(declaration);
        if (!isLocal || seen.has(declaration) || this.#isOfEntities(name)) return false;
        seen.add(declaration);
        const isPart = ts.isBindingElement(declaration);
        return this.#isChosenVariable(
          isPart ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration,
          seen,
        );
      })
    );
  }

  #isChosenVariable(variable: ts.Node, seen: Set<ts.Node>): boolean {
    if (!ts.isVariableDeclaration(variable)) return ts.isParameter(variable);
    const loop = variable.parent.parent;
    const first =
      ts.isForOfStatement(loop) || ts.isForInStatement(loop) ? loop.expression : variable.initializer;
    const values = [first ?? [], isConstant(variable) ? [] : reassignmentsOf(variable)].flat();
    return values.some((value) => this.#isChosenByCaller(value, seen));
  }

  #isOfEntities(name: ts.Node): boolean {
    const value = valueOf(this.workspace, name);
    return value?.kind === 'entity' || value?.kind === 'data' || elementOf(value)?.kind === 'entity';
  }
}

function mentionsThis(node: ts.Node): boolean {
  return node.kind === Kind.ThisKeyword || node.forEachChild(mentionsThis) === true;
}

/** After an `await`, the turn is over. */
const mayBeLateIn = cachedInTree((code: ts.Node) => {
  const graph = graphOf(code);
  const waits = within(code, 'suspensions').filter(
    (one) => ts.isAwaitExpression(one) && graph.byNode.has(one),
  );
  const loops = within(code, 'loops').filter((loop) => ts.isForOfStatement(loop) && loop.awaitModifier);
  return mayFollow(
    graph,
    [...waits, ...loops].map((one) => graph.byNode.get(one)),
  );
});

/** Tells whether a run can get to a node of its code without a pause. */
export function reachOf(workspace: Workspace, run: Run): (node: ts.Node) => boolean {
  const graph = graphOf(run.code);
  const mayBeLate = mayBeLateIn(run.code);
  const branches = new Branches(workspace, run);
  // Cases that share their statements meet before them, so that none of their tests is on every path.
  const isInOpenCase = (node: ts.Node): boolean => {
    const clause = ts.findAncestor(node.parent, ts.isCaseClause);
    if (!clause || !contains(run.code, clause)) return true;
    const { clauses } = clause.parent;
    let index = clauses.indexOf(clause);
    for (let test: ts.Node | undefined = clause; test; test = clauses[--index]) {
      if (test !== clause && (test as ts.CaseClause).statements.length > 0) break;
      if (!ts.isCaseClause(test) || branches.allows({ test, isTruthy: true })) return isInOpenCase(clause);
    }
    return false;
  };
  return (node) => {
    const step = stepAt(node, graph);
    return step !== undefined && !mayBeLate(step) && branches.reaches(step) && isInOpenCase(node);
  };
}

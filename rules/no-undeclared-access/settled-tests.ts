import ts from 'typescript';
import {
  constantOf,
  declaredName,
  foundEqual,
  isOrdering,
  lastName,
  outcomeWith,
  truthOf,
  type Workspace,
} from '../../packages/model/index.ts';
import { propertiesOf, sourceOf, type Run } from './run.ts';

const Kind = ts.SyntaxKind;
/** The parts of one test that are looked at. Constants may use each other many times over. */
const MAX_PARTS = 64;

function isObject(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isFunctionLike(node);
}

/** `Mode.Burn`, which differs from `Mode.Freeze`. */
export function enumMemberOf(node: ts.Node | undefined): readonly [owner: string, name: string] | undefined {
  if (!node || !ts.isPropertyAccessExpression(node)) return undefined;
  const owner = lastName(node.expression) ?? '';
  return /^[A-Z]/.test(owner) && /^[A-Z]/.test(node.name.text) ? [owner, node.name.text] : undefined;
}

class Settler {
  #parts = 0;

  constructor(readonly workspace: Workspace) {}

  areEqual(left: ts.Node, right: ts.Node, run: Run | undefined): boolean | undefined {
    const sides = [left, right].map((side) => sourceOf(this.workspace, side, run).node);
    const [a, b] = sides.map((side) => (side ? constantOf(side) : { value: undefined }));
    if (a && b) return a.value === b.value;
    if ((a ?? b) && sides.some((side) => side && isObject(side))) return false;
    const [first, second] = sides.map(enumMemberOf);
    return first && second && first[0] === second[0] ? first[1] === second[1] : undefined;
  }

  truthOf(test: ts.Node, from: Run | undefined): boolean | undefined {
    if (++this.#parts > MAX_PARTS) return undefined;
    const { node, run } = sourceOf(this.workspace, test, from);
    if (!node || isObject(node)) return node !== undefined;
    if (ts.isBinaryExpression(node)) return this.#truthOfBinary(node, run);
    if (!ts.isPrefixUnaryExpression(node) || node.operator !== Kind.ExclamationToken) return truthOf(node);
    const truth = this.truthOf(node.operand, run);
    return truth === undefined ? undefined : !truth;
  }

  #truthOfBinary(node: ts.BinaryExpression, run: Run | undefined): boolean | undefined {
    const { left, right } = node;
    const { kind } = node.operatorToken;
    if (kind === Kind.BarBarToken || kind === Kind.AmpersandAmpersandToken) {
      const settling = kind === Kind.BarBarToken;
      const truths = [left, right].map((side) => this.truthOf(side, run));
      if (truths.includes(settling)) return settling;
      return truths.includes(undefined) ? undefined : !settling;
    }
    if (kind === Kind.InKeyword && ts.isStringLiteralLike(left)) {
      const names = propertiesOf(sourceOf(this.workspace, right, run).node)?.map(declaredName);
      if (names?.includes(left.text)) return true;
      return !names || names.includes(undefined) ? undefined : false;
    }
    if (isOrdering(node)) {
      const given = sourceOf(this.workspace, left, run).node;
      const number = given ? constantOf(given) : { value: undefined };
      return number && outcomeWith(node, left, number.value);
    }
    const areEqual = foundEqual(node, true) === undefined ? undefined : this.areEqual(left, right, run);
    return areEqual === undefined ? undefined : foundEqual(node, areEqual);
  }
}

/** What a test comes to in one run, if constants and the run's arguments settle it. */
export function settledTruthOf(workspace: Workspace, test: ts.Node, run: Run): boolean | undefined {
  const settler = new Settler(workspace);
  return ts.isCaseClause(test)
    ? settler.areEqual(test.parent.parent.expression, test.expression, run)
    : settler.truthOf(test, run);
}

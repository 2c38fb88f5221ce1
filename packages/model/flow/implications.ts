import ts from 'typescript';
import { declarationOf } from '../names/scopes.ts';
import { isNullish, lastName, textOf, unwrap } from '../syntax/nodes.ts';
import { goesOnWhen, isNegation } from './build-graph.ts';
import { definitionsReaching, valueGivenBy } from './definitions.ts';
import { conditionsAt } from './graph.ts';
import type { Outcome } from './step.ts';

const Kind = ts.SyntaxKind;

/** Something that is so of an entity or a value. `subject` is a `subjectKey`. Either part can be `ANYTHING`. */
export interface Fact {
  readonly subject: string;
  readonly detail: string;
}

export const ANYTHING = '*';

/** What follows from a test that has no parts. */
export interface TestReader {
  shownBy(test: ts.Expression, isTruthy: boolean): readonly Fact[];
  shownByEquality?(one: ts.Expression, other: ts.Expression): readonly Fact[];
}

/** Facts, or `undefined` for an outcome that cannot be, from which all follows. */
export type Implied = readonly Fact[] | undefined;

/** Tests that are read for one outcome. Flags that are built from flags could otherwise double at each step. */
const MAX_PARTS = 200;

function covers(known: Fact, { subject, detail }: Fact): boolean {
  return [subject, ANYTHING].includes(known.subject) && [detail, ANYTHING].includes(known.detail);
}

export function whenBoth(...parts: readonly Implied[]): Implied {
  return parts.includes(undefined) ? undefined : parts.flatMap((part) => part!);
}

export function whenEither(a: Implied, b: Implied): Implied {
  if (!a || !b) return a ?? b;
  const ofA = a.filter((fact) => b.some((other) => covers(other, fact)));
  return [
    ...ofA,
    ...b.filter(
      (fact) => a.some((other) => covers(other, fact)) && !ofA.some((other) => covers(other, fact)),
    ),
  ];
}

/** Whether a comparison that came out as `isTruthy` found its sides equal, if it compares for equality. */
export function foundEqual(
  { operatorToken: { kind } }: ts.BinaryExpression,
  isTruthy: boolean,
): boolean | undefined {
  if (kind === Kind.EqualsEqualsToken || kind === Kind.EqualsEqualsEqualsToken) return isTruthy;
  return kind === Kind.ExclamationEqualsToken || kind === Kind.ExclamationEqualsEqualsToken
    ? !isTruthy
    : undefined;
}

/** The truth of a literal, or `undefined` for any other expression. */
export function truthOf(expression: ts.Node): boolean | undefined {
  const node = unwrap(expression);
  if (isNullish(node) || node.kind === Kind.FalseKeyword) return false;
  if (ts.isNumericLiteral(node)) return Number(node.text) !== 0;
  return node.kind === Kind.TrueKeyword ? true : undefined;
}

/** The side that a comparison tests as a flag, with the outcome that shows it to be set: `x > 0`, `x <= 0`, `x === 1`. */
export function flagTestedBy(
  node: ts.BinaryExpression,
): { readonly flag: ts.Expression; readonly isSetWhen: boolean } | undefined {
  const [flag, number] = ts.isNumericLiteral(node.left) ? [node.right, node.left] : [node.left, node.right];
  if (!ts.isNumericLiteral(number)) return undefined;
  const [exceeds, isAtMost] =
    flag === node.left
      ? [Kind.GreaterThanToken, Kind.LessThanEqualsToken]
      : [Kind.LessThanToken, Kind.GreaterThanEqualsToken];
  const { kind } = node.operatorToken;
  const isPositiveWhen = kind === exceeds || kind === isAtMost ? kind === exceeds : undefined;
  const isSetWhen = truthOf(number) ? foundEqual(node, true) : isPositiveWhen;
  return isSetWhen === undefined ? undefined : { flag, isSetWhen };
}

/** Takes an outcome apart: through operators, comparisons, and variables that hold an earlier test's result. */
export class Implications {
  #parts = 0;

  constructor(readonly reader: TestReader) {}

  of({ test, isTruthy }: Outcome): Implied {
    if (!ts.isCaseClause(test)) return this.#when(test, isTruthy);
    return this.#ofEquality(test.parent.parent.expression, test.expression, isTruthy);
  }

  #when(expression: ts.Expression, isTruthy: boolean): Implied {
    const node = unwrap(expression);
    const truth = truthOf(node);
    if (truth !== undefined) return truth === isTruthy ? [] : undefined;
    if (++this.#parts > MAX_PARTS) return [];
    if (isNegation(node)) return this.#when(node.operand, !isTruthy);
    if (ts.isBinaryExpression(node)) return this.#ofOperator(node, isTruthy);
    if (ts.isAwaitExpression(node)) return this.#when(node.expression, isTruthy);
    if (ts.isConditionalExpression(node)) {
      return whenEither(
        whenBoth(this.#when(node.condition, true), this.#when(node.whenTrue, isTruthy)),
        whenBoth(this.#when(node.condition, false), this.#when(node.whenFalse, isTruthy)),
      );
    }
    if (ts.isCallExpression(node) && lastName(node.expression) === 'Boolean' && node.arguments[0])
      return this.#when(node.arguments[0], isTruthy);
    const inner = ts.isIdentifier(node)
      ? this.#ofVariable(node, isTruthy)
      : isTruthy
        ? this.#ofChain(node)
        : [];
    return [...this.reader.shownBy(node, isTruthy), ...(inner ?? [])];
  }

  #ofOperator(node: ts.BinaryExpression, isTruthy: boolean): Implied {
    const { left, right, operatorToken } = node;
    // The left of `a ?? false` is the test, and the right only stands in for it.
    if (operatorToken.kind === Kind.QuestionQuestionToken && isTruthy) return this.#when(left, true);
    const goesOn = goesOnWhen(node);
    if (goesOn === isTruthy) return whenBoth(this.#when(left, isTruthy), this.#when(right, isTruthy));
    if (goesOn !== undefined) return whenEither(this.#when(left, isTruthy), this.#when(right, isTruthy));
    if (operatorToken.kind === Kind.CommaToken) return this.#when(right, isTruthy);
    if (operatorToken.kind === Kind.EqualsToken)
      return whenBoth(this.reader.shownBy(unwrap(left), isTruthy), this.#when(right, isTruthy));
    const tested = flagTestedBy(node);
    if (tested?.isSetWhen === isTruthy) return this.#when(tested.flag, true);
    const areEqual = foundEqual(node, isTruthy);
    if (areEqual !== undefined) return this.#ofEquality(left, right, areEqual);
    return whenBoth(
      this.reader.shownBy(node, isTruthy),
      ...(isTruthy ? [left, right].map((side) => this.#ofChain(side)) : []),
    );
  }

  #ofEquality(left: ts.Expression, right: ts.Expression, areEqual: boolean): Implied {
    const ofSide = (tested: ts.Expression, other: ts.Expression): Implied => {
      if (ts.isTypeOfExpression(tested)) {
        const isMissing = textOf(other) === 'undefined';
        return isMissing || areEqual ? this.#when(tested.expression, isMissing !== areEqual) : [];
      }
      const truth = ts.isNumericLiteral(other) ? undefined : truthOf(other);
      if (truth !== undefined)
        return truthOf(tested) === undefined ? this.#when(tested, truth === areEqual) : [];
      return areEqual
        ? whenBoth(this.reader.shownByEquality?.(tested, other) ?? [], this.#ofChain(tested))
        : [];
    };
    return whenBoth(ofSide(unwrap(left), unwrap(right)), ofSide(unwrap(right), unwrap(left)));
  }

  /** `a?.b` has a value only if `a` has. */
  #ofChain(expression: ts.Expression): Implied {
    for (let link = unwrap(expression); ts.isOptionalChain(link); link = unwrap(link.expression)) {
      if ('questionDotToken' in link && link.questionDotToken) return this.#when(link.expression, true);
    }
    return [];
  }

  /** Each value that the variable can have here brings its own facts, and those under which it was assigned. */
  #ofVariable(name: ts.Identifier, isTruthy: boolean): Implied {
    const variable = declarationOf(name);
    const definitions =
      variable && ts.isVariableDeclaration(variable) ? definitionsReaching(variable, name) : [];
    const ofDefinition = (definition: ts.Node): Implied => {
      const value = valueGivenBy(definition);
      if (!value)
        return isTruthy && definition === variable && ts.isVariableStatement(variable.parent.parent)
          ? undefined
          : [];
      const conditions = definition === variable ? [] : conditionsAt(definition, variable);
      return whenBoth(this.#when(value, isTruthy), ...conditions.map((outcome) => this.of(outcome) ?? []));
    };
    return definitions.length > 0 ? definitions.map(ofDefinition).reduce(whenEither) : [];
  }
}

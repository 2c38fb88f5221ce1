import ts from 'typescript';
import { declarationOf } from '../names/scopes.ts';
import { isCall, lastName, textOf, unwrap } from '../syntax/nodes.ts';
import { goesOnWhen, isNegation } from './build-graph.ts';
import { constantOf, flagTestedBy, foundEqual, outcomeWith, truthOf, type Constant } from './comparisons.ts';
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
    const ofSides = [left, right].map((side) => this.#ofPresence(node, side, isTruthy));
    const tested = flagTestedBy(node);
    if (tested?.isSetWhen === isTruthy) return whenBoth(this.#when(tested.flag, true), ...ofSides);
    const areEqual = foundEqual(node, isTruthy);
    if (areEqual !== undefined) return whenBoth(this.#ofEquality(left, right, areEqual), ...ofSides);
    return whenBoth(
      this.reader.shownBy(node, isTruthy),
      ...ofSides,
      ...(isTruthy ? [left, right].map((side) => this.#ofChain(side)) : []),
    );
  }

  /** A comparison shows a thing to be there if it would have come out otherwise with what stands for its absence. */
  #ofPresence(comparison: ts.BinaryExpression, side: ts.Expression, isTruthy: boolean): Implied {
    const node = unwrap(side);
    const rulesOut = (absent: Constant): boolean => outcomeWith(comparison, side, absent) === !isTruthy;
    if (isCall(node) && lastName(node.expression) === 'indexOf')
      return rulesOut(-1) ? this.reader.shownBy(node, true) : [];
    if (!ts.isBinaryExpression(node)) return rulesOut(undefined) ? this.#ofChain(node) : [];
    const fallback = goesOnWhen(node) === false ? constantOf(node.right) : undefined;
    return fallback && rulesOut(fallback.value) ? this.#when(node.left, true) : [];
  }

  #ofEquality(left: ts.Expression, right: ts.Expression, areEqual: boolean): Implied {
    const ofSide = (tested: ts.Expression, other: ts.Expression): Implied => {
      if (ts.isTypeOfExpression(tested)) {
        const isMissing = textOf(other) === 'undefined';
        return isMissing || areEqual ? this.#when(tested.expression, isMissing !== areEqual) : [];
      }
      const truth = ['number', 'string'].includes(typeof constantOf(other)?.value)
        ? undefined
        : truthOf(other);
      // `a?.b !== false` holds without an `a` too.
      if (other.kind === Kind.FalseKeyword && !areEqual && ts.isOptionalChain(tested)) return [];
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

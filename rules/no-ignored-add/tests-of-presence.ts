import ts from 'typescript';
import {
  argumentsOf,
  constantOf,
  declarationOf,
  graphAround,
  Implications,
  isCall,
  isOrdering,
  operationAt,
  outcomeWith,
  stringOf,
  truthOf,
  valueOf,
  valueOfMember,
  wrapped,
  type Component,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { entityKey } from './entity-key.ts';

const Kind = ts.SyntaxKind;

/** A component of one entity. `subject` is an `entityKey`. */
export interface Slot {
  readonly subject: string;
  readonly component: Component;
}

/** `undefined` also passes `!== null`, fails `<= 0`, and gives way to the `5` of `?? 5`. */
function isTruthTelling(test: ts.Node): boolean {
  const side = wrapped(test);
  const { parent } = side;
  if (!ts.isBinaryExpression(parent)) return true;
  const other = parent.left === side ? parent.right : parent.left;
  const { kind } = parent.operatorToken;
  if (kind === Kind.QuestionQuestionToken) return parent.left !== side || truthOf(other) === false;
  if (isOrdering(parent)) return outcomeWith(parent, side, 0) !== true;
  const isStrict = kind === Kind.EqualsEqualsEqualsToken || kind === Kind.ExclamationEqualsEqualsToken;
  return !isStrict || (other.kind !== Kind.NullKeyword && constantOf(other)?.value !== false);
}

function isTestOf(workspace: Workspace, test: ts.Expression, { subject, component }: Slot): boolean {
  if (ts.isBinaryExpression(test)) {
    const key = test.operatorToken.kind === Kind.InKeyword ? stringOf(workspace, test.left) : undefined;
    const data =
      key === undefined ? undefined : valueOfMember(workspace, valueOf(workspace, test.right), key, test);
    return (
      data?.kind === 'data' &&
      data.component.id === component.id &&
      entityKey(workspace, test.right) === subject
    );
  }
  const declaration = ts.isIdentifier(test) ? declarationOf(test) : undefined;
  const isTakenApart = declaration && ts.isBindingElement(declaration) && !declaration.initializer;
  const operation = operationAt(workspace, isTakenApart ? declaration : test);
  if ((operation?.kind !== 'has' && operation?.kind !== 'get') || operation.readsRemoved) return false;
  // A set of alternatives shows none of them.
  if (isCall(test) && argumentsOf(test).some((one) => valueOf(workspace, one)?.kind === 'terms'))
    return false;
  return (
    operation.components.some((one) => one.component.id === component.id) &&
    entityKey(workspace, operation.entity) === subject
  );
}

/** What an outcome shows. `read` is where the entity was asked, which can be well before a variable is tested. */
export type Shown = { readonly isThere: true; readonly read: ts.Node } | { readonly isThere: false };

export function shownOf(workspace: Workspace, outcome: Outcome, slot: Slot): Shown | undefined {
  let read: ts.Node | undefined;
  const facts = new Implications({
    shownBy(test, isTruthy) {
      if (!isTestOf(workspace, test, slot)) return [];
      if (!isTruthy) return [{ subject: slot.subject, detail: 'missing' }];
      const source = (ts.isIdentifier(test) && declarationOf(test)) || test;
      if (!isTruthTelling(test) || graphAround(source) !== graphAround(outcome.test)) return [];
      read ??= source;
      return [{ subject: slot.subject, detail: 'there' }];
    },
  }).of(outcome);
  if (facts?.some(({ detail }) => detail === 'missing')) return { isThere: false };
  return read && facts?.length ? { isThere: true, read } : undefined;
}

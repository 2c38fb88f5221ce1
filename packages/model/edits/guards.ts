import ts from 'typescript';
import { operationsOn } from '../ecs/operations-on-component.ts';
import { cachedOnNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { callTaking, lastName, pathOf } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { EACH, TIMER } from '../vocabulary/names.ts';
import { indentOf, insertAt, replaceNode, spacingOf, type Edit } from './edit.ts';
import { testAt, type EntityQuestion, type EntityTest } from './entity-tests.ts';
import { codeToSkip, isTooLong, turnOf } from './skipped-code.ts';
import { listAround } from './statement-lists.ts';

const Kind = ts.SyntaxKind;
const SHORT_CIRCUITS = [
  ...[Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken],
  ...[Kind.AmpersandAmpersandEqualsToken, Kind.BarBarEqualsToken, Kind.QuestionQuestionEqualsToken],
];
/** Whether `node` runs exactly once each time that its parent does. */
export function runsWithParent(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return node === parent.left || !SHORT_CIRCUITS.includes(parent.operatorToken.kind);
  if (ts.isConditionalExpression(parent)) return node === parent.condition;
  if (ts.isOptionalChain(parent)) return node === parent.expression;
  if (ts.isForStatement(parent)) return node === parent.initializer;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return node === parent.expression;
  if (ts.isBindingElement(parent)) return node !== parent.initializer;
  return ![ts.isWhileStatement, ts.isDoStatement, ts.isCaseClause, ts.isParameter, ts.isClassElement].some(
    (is) => is(parent),
  );
}

/** The statement, or the body of a short arrow function, that always runs `use`, with no pause on the way. */
function holderOfUse(use: ts.Node): ts.Node | undefined {
  let holder = use;
  while (!ts.isStatement(holder) && !(ts.isArrowFunction(holder.parent) && holder.parent.body === holder)) {
    if (!runsWithParent(holder)) return undefined;
    holder = holder.parent;
  }
  if (within(holder, 'suspensions').some(({ end }) => end <= use.pos)) return undefined;
  while (ts.isLabeledStatement(holder.parent)) holder = holder.parent;
  return holder;
}

/** A comment above a statement can be a directive for it, so the two stay together. */
function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  return (node.pos > 0 ? ts.getLeadingCommentRanges(text, node.pos)?.[0]?.pos : undefined) ?? node.getStart();
}

function hasLinesOfText(node: ts.Node): boolean {
  const isText = ts.isTemplateLiteral(node) || ts.isStringLiteral(node);
  return isText ? node.getText().includes('\n') : node.forEachChild(hasLinesOfText) === true;
}

const holdsLinesOfText = cachedOnNode(hasLinesOfText);

function wrappedInIf(statements: readonly ts.Statement[], condition: string): Edit {
  const first = statements[0]!;
  const { text } = first.getSourceFile();
  const [start, end] = [startWithComments(first), statements.at(-1)!.end];
  const spacing = spacingOf(first);
  const indent = spacing === ' ' ? '' : indentOf(first);
  const code = text.slice(start, end);
  const body = statements.some(holdsLinesOfText) ? code : code.replace(/\n(?![\r\n])/g, `\n${indent}`);
  return {
    path: pathOf(first),
    start,
    end,
    text: `if (${condition}) {${spacing}${indent}${body}${spacing}}`,
  };
}

function guardStatement(statement: ts.Statement, entity: ts.Node, test: EntityTest): Edit[] | undefined {
  const skipped = codeToSkip(statement, entity);
  if (!skipped) return undefined;
  const { statements, exit } = skipped;
  if (!listAround(statement)) {
    // Braces of its own keep a branch one statement, and an `else` with its `if`.
    const inner = wrappedInIf([statement], test.holds);
    const text = exit
      ? `if (${test.fails}) ${exit}; ${statement.getSourceFile().text.slice(inner.start, inner.end)}`
      : inner.text;
    return [{ ...inner, text: `{ ${text} }` }];
  }
  if (!exit) return [wrappedInIf(statements, test.holds)];
  return [
    insertAt(statement, startWithComments(statement), `if (${test.fails}) ${exit};${spacingOf(statement)}`),
  ];
}

function guardArrowBody(body: ts.Node, test: EntityTest): Edit[] | undefined {
  const taker = callTaking(body.parent);
  const isFreeOfResult =
    taker &&
    [EACH, TIMER].some((names) => names.test(lastName(taker.expression) ?? '')) &&
    !(body.parent as ts.ArrowFunction).type;
  return isFreeOfResult ? [replaceNode(body, `{ if (${test.holds}) ${body.getText()}; }`)] : undefined;
}

/** Whether the code goes on to add the component, which it would never do behind a guard. */
function addsLater(workspace: Workspace, { use, entity, component }: EntityQuestion): boolean {
  const last = component && operationsOn(workspace, turnOf(entity), component.id, 'add').at(-1);
  return last !== undefined && last.node.end > use.end;
}

/**
 * The edits that keep `use` from running unless its entity passes a test, imports included.
 * `undefined` where the test cannot be written, or other code would go wrong with it.
 */
export function addGuard(workspace: Workspace, question: EntityQuestion): Edit[] | undefined {
  const holder = isTooLong(turnOf(question.entity)) ? undefined : holderOfUse(question.use);
  const test = holder && testAt(workspace, holder, question);
  if (!test || addsLater(workspace, question)) return undefined;
  const guard = ts.isStatement(holder)
    ? guardStatement(holder, question.entity, test)
    : guardArrowBody(holder, test);
  return guard && [...test.edits, ...guard];
}

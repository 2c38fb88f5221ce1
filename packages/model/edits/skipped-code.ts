import ts from 'typescript';
import { entryIn, firstIndex, some } from '../files/lists.ts';
import { cachedInTree, cachedOn, cachedOnNode } from '../files/memo.ts';
import { declarationOf, isReference, lookUp, referencesTo } from '../names/scopes.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import {
  accessOn,
  assignmentTo,
  callOf,
  callTaking,
  contains,
  hasModifier,
  idOf,
  isFunction,
  isStepped,
  lastName,
  returnedBy,
  wrapped,
} from '../syntax/nodes.ts';
import { outlineOf, within } from '../syntax/outline.ts';
import { referencesIn } from './reuse.ts';
import {
  anyPasses,
  listAround,
  passing,
  restFrom,
  upToLastPassing,
  type StatementTest,
} from './statement-lists.ts';

// Which statements a guard must keep from running, and whether the code around them can do without them.

/** The statements that a guard covers, from one list. */
export interface SkippedCode {
  readonly statements: readonly ts.Statement[];
  /** The word that leaves them and all the rest of the entity's turn. Without one, they go into an `if`. */
  readonly exit?: 'continue' | 'return';
}

const Kind = ts.SyntaxKind;

function isTurn(node: ts.Node): boolean {
  return isFunction(node) || ts.isIterationStatement(node, false);
}

function declarationsIn(entity: ts.Node): ts.Node[] {
  return referencesIn(entity).flatMap((name) => declarationOf(name) ?? []);
}

/** The loop or function that deals with this one entity: the innermost that declares a part of its name. */
export function turnOf(entity: ts.Node): ts.Node {
  const declarations = declarationsIn(entity);
  const isItsOwn = (node: ts.Node): boolean =>
    isFunction(node) || (isTurn(node) && declarations.some((one) => contains(node, one)));
  return ts.findAncestor(entity, isItsOwn) ?? entity.getSourceFile();
}

/** Each suggestion reads its whole turn, so without a limit a vast function would take quadratic time. */
const MAX_TURN_NAMES = 2_000;

export function isTooLong(turn: ts.Node): boolean {
  const { identifiers } = outlineOf(turn.getSourceFile());
  const first = firstIndex(identifiers, ({ pos }) => pos >= turn.pos);
  return (identifiers[first + MAX_TURN_NAMES]?.end ?? Infinity) <= turn.end;
}

/** Whether control can leave `top` other than by its end. */
function jumpsOut(top: ts.Node, node = top): boolean {
  if (ts.isReturnStatement(node) || ts.isThrowStatement(node)) return true;
  if (!ts.isBreakOrContinueStatement(node))
    return !isFunction(node) && node.forEachChild((child) => jumpsOut(top, child)) === true;
  const target = ts.findAncestor(node, (outer) =>
    node.label
      ? ts.isLabeledStatement(outer) && outer.label.text === node.label.text
      : ts.isIterationStatement(outer, false) || (ts.isSwitchStatement(outer) && ts.isBreakStatement(node)),
  );
  return !target || !contains(top, target);
}

const canJumpOut = cachedOnNode((statement: ts.Node) => jumpsOut(statement));

/** Whether a name is assigned, also as a part of a pattern. */
function isAssigned(name: ts.Node): boolean {
  const { parent } = wrapped(name);
  const isInPattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent);
  return isInPattern ? isAssigned(parent) : assignmentTo(name) !== undefined;
}

/** The variables, functions and classes to which code gives a value. */
const givenValuesIn = cachedInTree((code: ts.Node): readonly ts.Node[] =>
  within(code, 'identifiers').flatMap((name) => {
    const declaration = lookUp(name, name.text);
    const gives = isReference(name) ? isAssigned(name) : declaration === name.parent;
    return declaration && gives ? [declaration] : [];
  }),
);

interface Concern {
  /** Whether code names the entity, or a variable of its turn that came from it. */
  readonly concerns: StatementTest;
  readonly isOtherWork: StatementTest;
}

function traceConcern(declarations: readonly ts.Node[], turn: ts.Node): Concern {
  const related = new Set<ts.Node | undefined>(declarations);
  // A loop's callback is handed the entity together with its components.
  const handed = isFunction(turn) && callTaking(turn) ? turn.parameters : [];
  if (handed.some((one) => related.has(one)))
    for (const one of handed.flatMap(givenValuesIn)) related.add(one);
  const concerns = (code: ts.Node): boolean =>
    referencesIn(code).some((name) => related.has(declarationOf(name)));
  const sources = [...within(turn, 'variables'), ...within(turn, 'assignments')].sort(
    (a, b) => a.pos - b.pos,
  );
  for (const source of sources) {
    const given = concerns(source) ? givenValuesIn(source) : [];
    for (const one of given) if (contains(turn, one)) related.add(one);
  }
  const isOtherWork: StatementTest = (one) =>
    !ts.isVariableStatement(one) && !ts.isBreakOrContinueStatement(one) && !concerns(one);
  return { concerns, isOtherWork: cachedOn(isOtherWork) };
}

const concernsIn = cachedInTree<ts.Node, Map<string, Concern>>(() => new Map());

function concernFor(entity: ts.Node, turn: ts.Node): Concern {
  const declarations = declarationsIn(entity);
  return entryIn(concernsIn(turn), declarations.map(idOf).join(), () => traceConcern(declarations, turn));
}

/** Whether a statement gives a value to a variable that is read after a position, or before its declaration. */
const reachingPast = cachedInTree(
  (last: ts.Node): StatementTest =>
    (statement) =>
      givenValuesIn(statement).some((one) => {
        const uses = referencesTo(one);
        return uses.length > 0 && (uses.at(-1)!.pos >= last.end || uses[0]!.pos < one.end);
      }),
);

/** Whether code outside `statements` relies on a variable of the turn that they declare or set. */
function giveValuesOut(statements: readonly ts.Statement[], turn: ts.Node): boolean {
  const [start, end] = [statements[0]!.pos, statements.at(-1)!.end];
  const isOutside = (node: ts.Node): boolean => node.end <= start || node.pos >= end;
  const isNeededOutside = (variable: ts.Node): boolean => {
    const uses = referencesTo(variable);
    const [first, last] = [uses[0], uses.at(-1)];
    return !!first && (last!.pos >= end || (!isOutside(variable) && isOutside(first)));
  };
  const candidates =
    statements.length > 1 ? passing(statements, reachingPast(statements.at(-1)!)) : statements;
  return some(candidates, (statement) =>
    givenValuesIn(statement).some((one) => contains(turn, one) && isNeededOutside(one)),
  );
}

function allowsBareReturn(fn: FunctionNode): boolean {
  const promised = fn.type && ts.isTypeReferenceNode(fn.type) && lastName(fn.type.typeName) === 'Promise';
  const type = promised ? fn.type.typeArguments?.[0] : fn.type;
  return !ts.isGetAccessor(fn) && returnedBy(fn).length === 0 && (!type || type.kind === Kind.VoidKeyword);
}

/** All that leaving the turn at `statement` would skip, or `undefined` if one word cannot leave it from there. */
function restOfTurn(statement: ts.Statement, turn: ts.Node): ts.Statement[] | undefined {
  if (ts.findAncestor(statement.parent, isTurn) !== turn) return undefined;
  if (isFunction(turn) && !allowsBareReturn(turn)) return undefined;
  const rest = [statement];
  for (let node: ts.Node = statement; node !== turn; node = node.parent) {
    if (ts.isTryStatement(node.parent) && node.parent.finallyBlock === node) return undefined;
    if (ts.isCaseOrDefaultClause(node))
      rest.push(...node.parent.clauses.flatMap((one) => (one.pos >= node.end ? [...one.statements] : [])));
    else if (listAround(node)) rest.push(...restFrom(node as ts.Statement).slice(1));
  }
  return rest;
}

/** The condition of a loop that relies on its body to get on. */
function openConditionOf(node: ts.Node): ts.Node | undefined {
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  return ts.isForStatement(node) && !node.incrementor ? node.condition : undefined;
}

function changesName(name: ts.Node): boolean {
  const access = accessOn(name);
  return (
    isAssigned(name) || isStepped(name) || (access !== undefined && (!!callOf(access) || changesName(access)))
  );
}

/** Whether a loop could go round for ever without the skipped code: that makes its steps, or nothing is seen to. */
function mayStall(skipped: readonly ts.Statement[], turn: ts.Node): boolean {
  const [start, end] = [skipped[0]!.pos, skipped.at(-1)!.end];
  const isSkipped = (node: ts.Node): boolean => start <= node.pos && node.end <= end;
  for (let loop = skipped[0]!.parent; loop && contains(turn, loop); loop = loop.parent) {
    const condition = openConditionOf(loop);
    const isEndless = condition
      ? condition.kind === Kind.TrueKeyword
      : ts.isForStatement(loop) && !loop.condition;
    if (isEndless && skipped.some(canJumpOut)) return true;
    if (!condition || isEndless) continue;
    const tested = new Set(referencesIn(condition).map(({ text }) => text));
    const steps = referencesIn(loop).filter((name) => tested.has(name.text) && changesName(name));
    if (steps.length === 0 || steps.some(isSkipped)) return true;
  }
  return false;
}

const isExported: StatementTest = (statement) => hasModifier(statement, Kind.ExportKeyword);

/** What a guard before `statement` must cover. `undefined` if no guard there would leave the other code whole. */
export function codeToSkip(statement: ts.Statement, entity: ts.Node): SkippedCode | undefined {
  const turn = turnOf(entity);
  const rest = restFrom(statement);
  if (ts.isConstructorDeclaration(turn) || anyPasses(rest, isExported)) return undefined;

  const { concerns, isOtherWork } = concernFor(entity, turn);
  const own = upToLastPassing(statement, concerns);
  const isSelfContained = !anyPasses(own, canJumpOut) && !giveValuesOut(own, turn);
  const canWrap = isSelfContained && !anyPasses(own, isOtherWork) && !mayStall(own, turn);

  const all = restOfTurn(statement, turn);
  const leaving: SkippedCode | undefined =
    all && !mayStall(all, turn)
      ? { statements: rest, exit: isFunction(turn) ? 'return' : 'continue' }
      : undefined;
  const isAllItsOwn =
    all?.length === rest.length && !anyPasses(rest, isOtherWork) && !anyPasses(rest, ts.isBreakStatement);
  if (canWrap) return (isAllItsOwn ? leaving : undefined) ?? { statements: own };

  // Work that has begun may need its other half, as `save()` needs `restore()`.
  const hasBegunOtherWork = ts.findAncestor(statement, (node) =>
    node === turn
      ? 'quit'
      : (listAround(node) ?? []).some(
          (one) => one.end <= node.pos && ts.isExpressionStatement(one) && isOtherWork(one),
        ),
  );
  return hasBegunOtherWork && all?.some(isOtherWork) ? undefined : leaving;
}

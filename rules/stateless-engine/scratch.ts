import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  calleeOf,
  callOf,
  callTaking,
  contains,
  declarationOf,
  enclosingFunction,
  holdsAfter,
  holdsAt,
  isCall,
  isFunction,
  lastName,
  referencesToFunction,
  runAround,
  statementsAfter,
  within,
  type Claim,
  type Workspace,
} from '../../packages/model/index.ts';

const MAX_CALL_DEPTH = 4;

const EMPTYING = /^\{?\s*\(?\w+\.(?:length = 0|clear\(\))\)?;?\s*\}?$/;

/** A pass that empties each of a grid's buckets. */
function bucketResetAt(use: ts.Node): ts.Node | undefined {
  const method = accessOn(use);
  const pass = (method && callOf(method)) ?? use;
  const callback = isCall(pass) && lastName(pass.expression) === 'forEach' ? pass.arguments?.[0] : undefined;
  const body = ts.isForOfStatement(pass.parent)
    ? pass.parent.statement
    : callback && isFunction(callback)
      ? callback.body
      : undefined;
  return body && EMPTYING.test(body.getText()) ? pass : undefined;
}

/** `buffer[count++] = …` with a local count, read only further down: what lies past the count is not looked at. */
function isRefilledFromStart(uses: readonly ts.Node[], fills: readonly ts.Node[]): boolean {
  const isAtLocalCount = (fill: ts.Node): boolean => {
    const slot = accessOn(fill);
    const index = slot && ts.isElementAccessExpression(slot) ? slot.argumentExpression : undefined;
    const count =
      index && ts.isPostfixUnaryExpression(index) && ts.isIdentifier(index.operand)
        ? declarationOf(index.operand)
        : undefined;
    return count !== undefined && runAround(count) === runAround(fill);
  };
  const [first] = fills;
  return (
    first !== undefined &&
    fills.every(isAtLocalCount) &&
    uses.every((use) => use.pos >= first.pos && runAround(use) === runAround(first))
  );
}

/** The expression by which this use wipes what was held: an assignment that ignores it, or emptying. */
function resetAt(use: ts.Node, uses: readonly ts.Node[]): ts.Node | undefined {
  const assignment = assignmentTo(use);
  if (assignment)
    return assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      !uses.some((other) => contains(assignment.right, other))
      ? assignment
      : undefined;
  const ofBuckets = bucketResetAt(use);
  if (ofBuckets) return ofBuckets;
  const access = accessOn(use);
  const name = access && lastName(access);
  if (name === 'length')
    return assignmentTo(access!)?.right.getText() === '0' ? assignmentTo(access!) : undefined;
  const call = access && callOf(access);
  const isEmptying =
    name === 'clear' ||
    name === 'fill' ||
    (name === 'splice' && call?.arguments?.[0]?.getText() === '0' && call.arguments[1]?.getText() !== '1');
  return isEmptying && call && ts.isExpressionStatement(call.parent) ? call : undefined;
}

/** `while (stack.length > 0) stack.pop()` leaves nothing behind. */
function isDrain(statement: ts.Node, uses: readonly ts.Node[]): boolean {
  return (
    ts.isWhileStatement(statement) &&
    uses.some(
      (use) =>
        contains(statement.expression, use) &&
        /^(?:length|size|pop|shift)$/.test(lastName(accessOn(use) ?? use) ?? ''),
    )
  );
}

function mayReturnUnlessEmpty(statement: ts.Statement): boolean {
  if (!ts.isIfStatement(statement) || /\.(?:length|size)(?: ===? 0)?$/.test(statement.expression.getText()))
    return false;
  return within(statement, 'returns').some(
    (exit) => enclosingFunction(exit) === enclosingFunction(statement),
  );
}

/** Whether the test holds at `place`, or else at every call of the function around it. */
function holdsInEveryRun(
  workspace: Workspace,
  place: ts.Node,
  test: (place: ts.Node) => boolean,
  depth = 0,
): boolean {
  if (test(place)) return true;
  const run = runAround(place);
  if (!run || depth > MAX_CALL_DEPTH) return false;
  const callers = referencesToFunction(workspace, run, 'file').filter((caller) => !contains(run, caller));
  const isDirect = (caller: ts.Node): boolean =>
    callOf(caller) !== undefined || /Each$/.test(lastName(callTaking(caller)?.expression ?? caller) ?? '');
  return (
    callers.length > 0 &&
    callers.every((caller) => isDirect(caller) && holdsInEveryRun(workspace, caller, test, depth + 1))
  );
}

/**
 * Whether nothing that is put in a holder is seen in a later frame: it is wiped before each use,
 * or emptied after each of the uses in `fills`.
 */
export function isScratch(
  workspace: Workspace,
  uses: readonly ts.Node[],
  fills: readonly ts.Node[],
): boolean {
  if (isRefilledFromStart(uses, fills)) return true;
  const resetOfUse = uses.map((use) => resetAt(use, uses));
  const resets = new Set(resetOfUse);
  const others = uses.filter((_, index) => !resetOfUse[index]);
  const claimOf = (counts: (reset: ts.Node) => boolean, depth = 0): Claim => ({
    followsFrom: () => false,
    isEstablishedBy(expression) {
      if (resets.has(expression)) return counts(expression);
      const body =
        depth === 0 && ts.isCallExpression(expression) ? calleeOf(workspace, expression)?.body : undefined;
      return body !== undefined && ts.isBlock(body) && holdsAfter(claimOf(counts, 1), body);
    },
  });

  const wiped = claimOf(() => true);
  const isWipedBefore = (place: ts.Node): boolean =>
    runAround(place) !== undefined && holdsAt(wiped, place, { inside: runAround(place) });
  if (others.length > 0 && others.every((use) => holdsInEveryRun(workspace, use, isWipedBefore))) return true;

  const emptied = claimOf(
    (reset) => !fills.some((fill) => contains(reset, fill)) && within(reset, 'identifiers').length <= 2,
  );
  const isEmptiedAfter = (place: ts.Node): boolean => {
    if (ts.findAncestor(place, (outer) => isDrain(outer, uses))) return true;
    for (const later of statementsAfter(place, runAround(place))) {
      if (isDrain(later, uses) || holdsAfter(emptied, later)) return true;
      if (mayReturnUnlessEmpty(later)) return false;
    }
    return false;
  };
  return fills.length > 0 && fills.every((fill) => holdsInEveryRun(workspace, fill, isEmptiedAfter));
}

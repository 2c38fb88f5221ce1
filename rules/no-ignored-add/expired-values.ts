import ts from 'typescript';
import {
  accessesNamedIn,
  aliasedBy,
  argumentsOf,
  assignmentTo,
  callTaking,
  conditionsAt,
  constantOf,
  declarationOf,
  goesOnWhen,
  isMemberAccess,
  isNegation,
  isNewEntity,
  isOrdering,
  isStepped,
  isTestFile,
  lastName,
  mentionsOfComponent,
  operationAt,
  some,
  treesMentioning,
  unwrap,
  valueOf,
  type Workspace,
} from '../../packages/model/index.ts';
import { entityKey } from './entity-key.ts';
import type { Add } from './adds.ts';
import { isNeverRemoved } from './removals.ts';
import { shownOf, type Slot } from './tests-of-presence.ts';

// `if (!e.wait || e.wait <= 0) add(e, 'wait', 2)` is meant to run again when the value has run out. By then it is there.

const Kind = ts.SyntaxKind;
const MAX_HOPS = 6;

/** A test of what a component holds, as opposed to whether it is there. */
interface ValueTest {
  readonly node: ts.Node;
  /** The property that is read last: a field, or the component itself. */
  readonly name: string;
  /** It asks only whether the value is falsy. */
  readonly isOfTruth: boolean;
}

/** What a variable holds, if it is never given anything else. */
function resolved(expression: ts.Node): ts.Node {
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return (declaration && ts.isVariableDeclaration(declaration) && aliasedBy(declaration)) || node;
}

/** The property that an expression reads from the slot, through variables and a fallback. */
function nameReadBy(
  workspace: Workspace,
  expression: ts.Node,
  { subject, component }: Slot,
): string | undefined {
  let node = resolved(expression);
  if (ts.isBinaryExpression(node) && goesOnWhen(node) === false) node = resolved(node.left);
  const name = isMemberAccess(node) ? lastName(node) : undefined;
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const operation = operationAt(workspace, node);
    if (operation?.kind === 'get')
      return operation.components[0]?.component.id === component.id &&
        entityKey(workspace, operation.entity) === subject
        ? name
        : undefined;
    if (!isMemberAccess(node)) break;
    node = resolved(node.expression);
  }
  return undefined;
}

function valueTestsIn(
  workspace: Workspace,
  test: ts.Node,
  isTruthy: boolean,
  slot: Slot,
  hops = 0,
): ValueTest[] {
  const node = resolved(test);
  if (hops > MAX_HOPS) return [];
  if (isNegation(node)) return valueTestsIn(workspace, node.operand, !isTruthy, slot, hops + 1);
  const sides = ts.isBinaryExpression(node) ? [node.left, node.right] : [];
  if (ts.isBinaryExpression(node) && goesOnWhen(node) !== undefined)
    return sides.flatMap((side) => valueTestsIn(workspace, side, isTruthy, slot, hops + 1));
  const isOfTruth = !isOrdering(node);
  const operands = isOfTruth ? (isTruthy ? [] : [node]) : sides;
  return operands.flatMap((operand) => {
    const name = nameReadBy(workspace, operand, slot);
    return name === undefined ? [] : [{ node, name, isOfTruth }];
  });
}

/** `= 0`, `= null`, `--` or `= Math.max(0, …)`. */
function mayLeaveFalsy(target: ts.Node): boolean {
  const isFalsy = (node: ts.Node): boolean => {
    const constant = constantOf(node);
    return constant !== undefined && !constant.value;
  };
  const assignment = assignmentTo(target);
  if (!assignment) return (target.parent as ts.PostfixUnaryExpression).operator === Kind.MinusMinusToken;
  const value = unwrap(assignment.right);
  if (assignment.operatorToken.kind === Kind.MinusEqualsToken) return constantOf(value)?.value === 1;
  const isClamped =
    ts.isCallExpression(value) && lastName(value.expression) === 'max' && argumentsOf(value).some(isFalsy);
  return assignment.operatorToken.kind === Kind.EqualsToken && (isFalsy(value) || isClamped);
}

/** Whether some code changes the value in place, so that the test can come out otherwise than just after the add. */
function isChanged(workspace: Workspace, { node, name, isOfTruth }: ValueTest, { component }: Slot): boolean {
  const changes = (access: ts.Node): boolean => {
    if (!assignmentTo(access) && !isStepped(access)) return false;
    const data = valueOf(workspace, access);
    return (
      data?.kind === 'data' && data.component.id === component.id && (!isOfTruth || mayLeaveFalsy(access))
    );
  };
  const isSet = (mention: ts.Node): boolean => {
    const call = callTaking(mention);
    return call !== undefined && operationAt(workspace, call)?.kind === 'set';
  };
  return (
    some(
      treesMentioning(workspace, node, name),
      (tree) => !isTestFile(workspace, tree.fileName) && some(accessesNamedIn(tree, name), changes),
    ) ||
    (!isOfTruth && !component.isForeign && some(mentionsOfComponent(workspace, component), isSet))
  );
}

/** The test by which an add is made again for an entity that never lost the component. */
export function testOfExpiry(workspace: Workspace, { operation, component, call }: Add): ts.Node | undefined {
  const slot = { subject: entityKey(workspace, operation.entity), component };
  const conditions = conditionsAt(call.node);
  const tests = conditions.flatMap(({ test, isTruthy }) => valueTestsIn(workspace, test, isTruthy, slot));
  if (tests.length === 0 || isNewEntity(workspace, operation.entity)) return undefined;
  // A falsy property reads as a missing one, so only a test for `undefined` or by the library settles it.
  const isSettled = conditions.some(
    (outcome) =>
      shownOf(workspace, outcome, slot)?.isThere === false &&
      valueTestsIn(workspace, outcome.test, outcome.isTruthy, slot).length === 0,
  );
  const test = isSettled ? undefined : tests.find((one) => isChanged(workspace, one, slot));
  return test && isNeverRemoved(workspace, component, call.node) ? test.node : undefined;
}

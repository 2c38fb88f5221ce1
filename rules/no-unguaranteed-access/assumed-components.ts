import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  calleeOf,
  dereferencesOf,
  hasComponent,
  holdsAfter,
  holdsAt,
  isFunction,
  isGuarded,
  isNullish,
  mayNameEcs,
  memoizedByNode,
  operationsIn,
  referencesTo,
  runAround,
  siblingsOf,
  statementsAfter,
  subjectOf,
  within,
  wrapped,
  type Call,
  type Claim,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** Code that goes wrong unless an entity has a component, and that does not check. */
export interface Need {
  readonly component: Component;
  readonly entity: ts.Node;
  /** The operation, or the call that leads to it. */
  readonly place: ts.Node;
  readonly operation: Operation;
}

/** `if (Enemy.isBoss[id])` asks whether there is anything there. */
function isProbe(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent))
    return /^(?:&&|\|\|)$/.test(parent.operatorToken.getText())
      ? isProbe(parent)
      : isNullish(parent.right) && !assignmentTo(node);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const [firstUse] = referencesTo(parent);
    return firstUse !== undefined && isProbe(firstUse);
  }
  return (
    ts.isIfStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === outer) ||
    accessOn(node)?.questionDotToken !== undefined
  );
}

/** `if (wanted && !has(…)) add(…)`: the code has thought of it, under a condition that cannot be judged here. */
function isAddedIfMissing(claim: Claim, place: ts.Node): boolean {
  const statement = ts.findAncestor(place, ts.isStatement);
  return (statement ? siblingsOf(statement) : []).some(
    (earlier) =>
      earlier.end <= place.pos &&
      ts.isIfStatement(earlier) &&
      holdsAfter(claim, earlier.thenStatement) &&
      within(earlier.expression, 'calls').some((call) => claim.followsFrom(call as ts.Expression, true)),
  );
}

function failsWithout(
  workspace: Workspace,
  { node, entity, whenMissing }: Operation,
  component: Component,
): boolean {
  const claim = hasComponent(workspace, entity, component);
  if (holdsAt(claim, node) || isAddedIfMissing(claim, node)) return false;
  if (whenMissing === 'undefined')
    return dereferencesOf(node).some((place) => !isGuarded(workspace, entity, component, place));
  if (ts.isElementAccessExpression(node) && isProbe(node)) return false;
  // Where data lives apart from membership, code may fill it in first and add the component after.
  return (
    !assignmentTo(node) ||
    ![...statementsAfter(node, runAround(node))].some(
      (later) => ts.isExpressionStatement(later) && holdsAfter(claim, later),
    )
  );
}

/** The need of one operation, if it has one. */
export function needOf(workspace: Workspace, operation: Operation): Need | undefined {
  const { kind, components, whenMissing, entity, node } = operation;
  const component = components.length === 1 ? components[0]!.component : undefined;
  if (!component || (kind !== 'get' && kind !== 'set') || whenMissing === 'harmless') return undefined;
  return failsWithout(workspace, operation, component)
    ? { component, entity, place: node, operation }
    : undefined;
}

/** What a call needs of the entities that it passes, where `counts` accepts the argument. */
export function needsOfCall(
  workspace: Workspace,
  call: Call,
  counts: (argument: ts.Expression) => boolean,
): Need[] {
  if (!mayNameEcs(workspace, call.expression)) return [];
  return argumentsOf(call).flatMap((entity, index) => {
    const parameter = counts(entity) ? calleeOf(workspace, call)?.parameters[index] : undefined;
    return (parameter ? needsOfParameter(workspace, parameter) : [])
      .filter(({ component }) => !isGuarded(workspace, entity, component, call))
      .map((need) => ({ ...need, entity, place: call }));
  });
}

/** What a function takes for granted about the entity that it is given, down through its own calls. */
const needsOfParameter: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Need[] =
  memoizedByNode((workspace, parameter: ts.ParameterDeclaration): readonly Need[] => {
    const fn = parameter.parent;
    if (!isFunction(fn)) return [];
    const isGiven = (entity: ts.Node): boolean => subjectOf(workspace, entity) === parameter;
    const direct = operationsIn(workspace, fn).flatMap(
      (operation) => (isGiven(operation.entity) && needOf(workspace, operation)) || [],
    );
    const passed = within(fn, 'calls').flatMap((call) => needsOfCall(workspace, call, isGiven));
    // Under a condition on another argument, the caller may know that the code does not run.
    const others = fn.parameters.filter((other) => other !== parameter).map(({ name }) => name.getText());
    const isSwitched = ({ place }: Need): boolean =>
      ts.findAncestor(place, (outer) =>
        outer === fn
          ? 'quit'
          : (ts.isIfStatement(outer) || ts.isSwitchStatement(outer)) &&
            others.includes(outer.expression.getText().replace(/^!| ===? .*/g, '')),
      ) !== undefined;
    return [
      ...new Map(
        [...direct, ...passed]
          .filter((need) => !isSwitched(need))
          .reverse()
          .map((need) => [need.component.id, need]),
      ).values(),
    ].reverse();
  }, []);

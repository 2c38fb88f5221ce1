import ts from 'typescript';
import {
  accessOn,
  addsAround,
  argumentFor,
  argumentsOf,
  ASSERTION,
  assignmentTo,
  bindingOf,
  conditionsOf,
  dereferencesOf,
  flagTestedBy,
  foundEqual,
  goesOnWhen,
  graphAround,
  groupedBy,
  idOf,
  isAsPassed,
  isCall,
  isGuarded,
  isGuardedSomehow,
  isNegation,
  isNullish,
  isOrdering,
  isSwitchedOn,
  lastName,
  mayNameEcs,
  memoizedByNode,
  onlySkips,
  operationsIn,
  parameterBehind,
  parameterTaking,
  readTerms,
  referencesTo,
  switchesOf,
  valueOf,
  wasFoundMissing,
  within,
  wrapped,
  type Call,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** Code that goes wrong unless an entity has a component, and that does not check. */
export interface Assumption {
  /** The component, or the parameter through which each caller names its own. */
  readonly wanted: Component | ts.ParameterDeclaration;
  readonly entity: ts.Node;
  /** The operation, or the call that leads to it. */
  readonly place: ts.Node;
  readonly operation: Operation;
  /** The code insists on the result. That passes for a guard, except where the data has just been removed. */
  readonly isAsserted?: boolean;
}

export function isComponent(wanted: Assumption['wanted']): wanted is Component {
  return 'dialect' in wanted;
}

/** `if (Enemy.isBoss[id])` asks whether there is anything there. */
function isProbe(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) {
    const isLastFallback =
      parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken && parent.right === outer;
    if (isLastFallback && !ts.isBinaryExpression(wrapped(parent).parent)) return false;
    if (goesOnWhen(parent) !== undefined) return parent.left === outer || isProbe(parent);
    const tested = flagTestedBy(parent);
    // `if (Health.points[id] <= 0) kill(id)` acts on the zero that stands for no component.
    if (tested) return tested.isSetWhen || !isOrdering(parent) || onlySkips(parent);
    return foundEqual(parent, true) !== undefined && [parent.left, parent.right].some(isNullish);
  }
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const [firstUse] = referencesTo(parent);
    return firstUse !== undefined && firstUse.pos > node.pos && isProbe(firstUse);
  }
  const isCondition =
    ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === outer);
  return isCondition || isNegation(parent) || accessOn(node)?.questionDotToken !== undefined;
}

function isSeenTo(workspace: Workspace, entity: ts.Node, component: Component, place: ts.Node): boolean {
  if (isGuarded(workspace, entity, component, place)) return true;
  // `if (wanted && !has(…)) add(…)`: the code has thought of it, under a condition that cannot be judged here.
  const add = addsAround(workspace, entity, component, place).findLast(({ end }) => end <= place.pos);
  return (
    add !== undefined &&
    wasFoundMissing(workspace, entity, component, add) &&
    !wasFoundMissing(workspace, entity, component, place)
  );
}

function failsWithout(
  workspace: Workspace,
  { node, entity, whenMissing }: Operation,
  component: Component | undefined,
): boolean {
  const isOpen = (place: ts.Node): boolean =>
    component ? !isSeenTo(workspace, entity, component, place) : !isGuardedSomehow(workspace, entity, place);
  if (whenMissing === 'undefined') return dereferencesOf(workspace, node).some(isOpen) && isOpen(node);
  if (ts.isElementAccessExpression(node) && isProbe(node)) return false;
  // Where data lives apart from membership, code may fill it in first and add the component after.
  const isFilledIn =
    component &&
    assignmentTo(node) &&
    addsAround(workspace, entity, component, node).some(({ pos }) => pos >= node.end);
  return !isFilledIn && isOpen(node);
}

/** The one component that an operation gets or sets, or the parameter that stands for it. */
export function wantedBy(
  workspace: Workspace,
  { kind, components, whenMissing, entity, node }: Operation,
): Assumption['wanted'] | undefined {
  if ((kind !== 'get' && kind !== 'set') || whenMissing === 'harmless' || components.length > 1)
    return undefined;
  if (components[0] || !isCall(node)) return components[0]?.component;
  const named = argumentsOf(node).find((one) => one !== entity && valueOf(workspace, one)?.kind !== 'world');
  return named && parameterBehind(workspace, named);
}

/** Whether the function throws unless the operation finds something. */
function isAsserted({ node }: Operation): boolean {
  const variable = bindingOf(node);
  const uses = variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [node];
  const isInAssertion = (use: ts.Node): boolean => {
    const statement = ts.findAncestor(use, ts.isStatement);
    const call = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
    return call !== undefined && isCall(call) && ASSERTION.test(lastName(call.expression) ?? '');
  };
  const needed = [...conditionsOf(graphAround(node).exit)].flatMap(({ outcome }) =>
    outcome.isTruthy ? outcome.test : [],
  );
  return uses.some((use) => isInAssertion(use) || needed.includes(use as ts.Expression));
}

/** What one operation takes for granted, if anything. */
export function assumptionOf(workspace: Workspace, operation: Operation): Assumption | undefined {
  const { entity, node, dialect, whenMissing } = operation;
  const wanted = wantedBy(workspace, operation);
  if (!wanted) return undefined;
  const component = isComponent(wanted) ? wanted : undefined;
  const assumption = { wanted, entity, place: node, operation };
  if (failsWithout(workspace, operation, component)) return assumption;
  const insists =
    component &&
    dialect.facts.removedListsLoseData &&
    whenMissing === 'undefined' &&
    isAsserted(operation) &&
    !isGuarded(workspace, entity, component, node);
  return insists ? { ...assumption, isAsserted: true } : undefined;
}

/** What a function's assumption comes to at one call, with that call's arguments and no other's. */
export function assumptionAt(
  workspace: Workspace,
  inner: Assumption,
  call: Call,
  entity: ts.Node,
): Assumption | undefined {
  if (!switchesOf(workspace, inner).every((one) => isSwitchedOn(one, call))) return undefined;
  const named = isComponent(inner.wanted) ? undefined : argumentFor(inner.wanted, call);
  const terms = named && readTerms({ workspace, dialect: inner.operation.dialect }, [named]).terms;
  const wanted = isComponent(inner.wanted)
    ? inner.wanted
    : terms?.length === 1
      ? terms[0]!.component
      : named && parameterBehind(workspace, named);
  return wanted && { ...inner, wanted, entity, place: call };
}

/** What a call takes for granted about the entities that it passes, where `counts` accepts the argument. */
export function assumptionsOfCall(
  workspace: Workspace,
  call: Call,
  counts: (argument: ts.Expression) => boolean,
): Assumption[] {
  if (!mayNameEcs(workspace, call.expression)) return [];
  return argumentsOf(call).flatMap((entity) => {
    const parameter = counts(entity) ? parameterTaking(workspace, entity) : undefined;
    return (parameter ? summaryOf(workspace, parameter) : [])
      .flatMap((inner) => assumptionAt(workspace, inner, call, entity) ?? [])
      .filter(({ wanted }) =>
        isComponent(wanted)
          ? !isSeenTo(workspace, entity, wanted, call)
          : !isGuardedSomehow(workspace, entity, call),
      );
  });
}

/** What a function takes for granted about the entity that it is given, down through its own calls. */
const summaryOf: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Assumption[] =
  memoizedByNode((workspace, parameter: ts.ParameterDeclaration): readonly Assumption[] => {
    const fn = parameter.parent;
    const isGiven = (entity: ts.Node): boolean => isAsPassed(workspace, entity, parameter);
    const all = [
      ...operationsIn(workspace, fn).flatMap(
        (one) => (isGiven(one.entity) && assumptionOf(workspace, one)) || [],
      ),
      ...within(fn, 'calls').flatMap((call) => assumptionsOfCall(workspace, call, isGiven)),
    ];
    const keyOf = (one: Assumption): string =>
      `${isComponent(one.wanted) ? one.wanted.id : idOf(one.wanted)} ${switchesOf(workspace, one).length > 0} ${one.isAsserted}`;
    return [...groupedBy(all, keyOf).values()].map(([first]) => first!);
  }, []);

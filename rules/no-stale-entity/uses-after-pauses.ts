import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  contains,
  declarationOf,
  defersCallback,
  dereferencesOf,
  dialectOfValue,
  enclosingFunction,
  foundEqual,
  goesOnWhen,
  graphAround,
  groupedBy,
  ID_MEMBER,
  isBorrowedWhole,
  isNegation,
  isNewEntity,
  isRedefined,
  isReference,
  lastName,
  LOGGER,
  MEMBERSHIP_TEST,
  memoizedByNode,
  operationAt,
  operationsIn,
  parameterTaking,
  PausesOf,
  receiverOf,
  referencesTo,
  subjectKey,
  valueOf,
  within,
  wrapped,
  writesThrough,
  type Call,
  type FunctionNode,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { checksOf, isChecked, isCheckOf } from './liveness-checks.ts';
import type { StaleUse } from './stale-use.ts';

function isLogging(call: Call): boolean {
  const receiver = receiverOf(call);
  return (receiver && lastName(receiver) === 'console') || LOGGER.test(lastName(call.expression) ?? '');
}

/** Whether a function makes sure of the entity that it is given before each use that could do harm. */
const isCheckedInside: (workspace: Workspace, parameter: ts.Node) => boolean = memoizedByNode(
  (workspace, parameter: ts.Node): boolean =>
    referencesTo(parameter).every((use) => isChecked(workspace, use) || isInnocent(workspace, use)),
  true,
);

/** Comparing an entity, logging it, forgetting it and asking whether it is there can do no harm. */
function isInnocent(workspace: Workspace, use: ts.Node): boolean {
  const { parent } = wrapped(use);
  const isCompared = ts.isBinaryExpression(parent) && foundEqual(parent, true) !== undefined;
  if (isCompared || ts.isTemplateSpan(parent) || ts.isReturnStatement(parent)) return true;
  const access = accessOn(use);
  if (access && ID_MEMBER.test(lastName(access) ?? ''))
    return isInnocent(workspace, callOf(access) ?? access);
  const call = access ? callOf(access) : callTaking(use);
  const operation = operationAt(workspace, call ?? access ?? use);
  if (operation && ['alive', 'has', 'tie'].includes(operation.kind)) return true;
  if (!call) {
    const isTested =
      ts.isIfStatement(parent) ||
      isNegation(parent) ||
      (ts.isBinaryExpression(parent) && goesOnWhen(parent) === true);
    return isTested || (ts.isPropertyAssignment(parent) && lastName(parent.name) === 'entity');
  }
  const name = lastName(call.expression) ?? '';
  if (
    !operation &&
    (isLogging(call) || MEMBERSHIP_TEST.test(name) || name === 'delete' || name === 'resolve')
  )
    return true;
  const parameter = !operation && !access ? parameterTaking(workspace, use) : undefined;
  if (parameter && ts.isIdentifier(parameter.name) && isCheckedInside(workspace, parameter)) return true;
  const isLookUpPassedOn = name === 'get' && !operation && callTaking(call) !== undefined;
  return isCheckOf(workspace, use, call) && dereferencesOf(workspace, call).length === 0 && !isLookUpPassedOn;
}

function isChange(workspace: Workspace, operation: Operation): boolean {
  const { kind, dialect, whenMissing, node } = operation;
  // Where the data goes with the entity, a read throws, and a look-up is its own check.
  if (kind === 'get' && dialect.facts.failsAfterDestroy.includes(kind))
    return (
      whenMissing === 'fault' || (whenMissing === 'undefined' && dereferencesOf(workspace, node).length > 0)
    );
  return (
    kind === 'add' ||
    (kind === 'remove' && dialect.facts.entities === 'objects') ||
    writesThrough(workspace, operation).length > 0
  );
}

/** Whether a function changes the entity that it is given, without a check of its own. */
const isChangedThrough = memoizedByNode((workspace, parameter: ts.ParameterDeclaration): boolean => {
  const hasCheck = checksOf(workspace, parameter, graphAround(parameter)).length > 0;
  return !hasCheck && referencesTo(parameter).some((use) => changes(workspace, use));
}, false);

/** Where a dead entity stays itself, only a change to it does harm: it is lost, or brings the entity back. */
function changes(workspace: Workspace, use: ts.Node): boolean {
  const statement = ts.findAncestor(use, ts.isStatement) ?? use;
  const isOnIt = ({ entity }: Operation): boolean => contains(entity, use) || bindingOf(use) === entity;
  const operations = operationsIn(workspace, statement).filter(isOnIt);
  if (operations.length > 0) return operations.some((operation) => isChange(workspace, operation));
  const parameter = parameterTaking(workspace, use);
  return parameter !== undefined && isChangedThrough(workspace, parameter);
}

/** A use takes effect with its call or assignment, which `entity.set(Skin, await load())` makes only after the pause. */
function momentOf(use: ts.Node): ts.Node {
  const { parent } = wrapped(use);
  const reached = ts.isElementAccessExpression(parent) ? parent : (accessOn(use) ?? use);
  const action = callOf(reached) ?? assignmentTo(reached) ?? callTaking(use);
  return action && within(action, 'suspensions').length > 0 ? action : use;
}

/** The first stale use of a variable in each function. */
function staleUsesOf(workspace: Workspace, variable: ts.Node): (StaleUse & { fn: FunctionNode })[] {
  const value = valueOf(workspace, variable);
  const dialect = dialectOfValue(value);
  const isEntity = value?.kind === 'entity' && !value.isOwned && !isNewEntity(workspace, variable);
  if (!dialect || !(isEntity || isBorrowedWhole(value)) || isRedefined(variable)) return [];
  const pauses = new PausesOf(workspace, variable, (graph) =>
    isEntity ? checksOf(workspace, variable, graph) : [],
  );
  const harms = (use: ts.Node): boolean =>
    !isEntity ||
    (dialect.facts.deadEntitiesAreUnsafe ? !isInnocent(workspace, use) : changes(workspace, use));
  return referencesTo(variable).flatMap((node) => {
    const pause = ts.isTypeNode(node.parent) ? undefined : pauses.before(momentOf(node));
    // How a project's own code runs its generators, and when it drops them, is not known.
    const isKnown = pause && (pause.word !== 'yield' || dialect.modules.length > 0);
    return isKnown && harms(node)
      ? [{ kind: isEntity ? 'entity' : 'row', node, dialect, after: pause.word, fn: pause.fn } as const]
      : [];
  });
}

/** The local variables that are named where something can pause: in a function that waits, or in a callback for later. */
function variablesNearPausesIn(tree: ts.SourceFile): ts.Node[] {
  const deferrals = within(tree, 'calls').filter(defersCallback);
  const waiting = within(tree, 'suspensions').flatMap((node) => enclosingFunction(node) ?? []);
  const names = [...new Set([...waiting, ...deferrals.flatMap(argumentsOf)])].flatMap((scope) =>
    within(scope, 'identifiers'),
  );
  const variables = new Set(names.filter(isReference).flatMap((name) => declarationOf(name) ?? []));
  return [...variables].filter((variable) => enclosingFunction(variable));
}

export function usesAfterPausesIn(workspace: Workspace, tree: ts.SourceFile): StaleUse[] {
  const uses = variablesNearPausesIn(tree).flatMap((variable) =>
    staleUsesOf(workspace, variable).map((use) => ({
      use,
      // The parts of one destructured row are one mistake.
      mistake: `${use.fn.pos} ${ts.isBindingElement(variable) ? variable.parent.pos : subjectKey(workspace, use.node)}`,
    })),
  );
  uses.sort((a, b) => a.use.node.pos - b.use.node.pos);
  return [...groupedBy(uses, ({ mistake }) => mistake).values()].map(([first]) => first!.use);
}

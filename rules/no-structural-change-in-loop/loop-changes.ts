import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  contains,
  enclosingFunction,
  libraryCallAt,
  loopsIn,
  mayBeLibraryCall,
  memoizedByNode,
  operationAt,
  operationsIn,
  runsDuring,
  statementsAfter,
  subjectKey,
  subjectOf,
  termFor,
  valueOf,
  viewGuarantees,
  within,
  type Call,
  type Loop,
  type Operation,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

interface Change {
  readonly operation: Operation;
  readonly entity: ts.Node;
  /** The operation, or the call that leads to it. */
  readonly node: ts.Node;
}

/** A change that takes an entity out of the query that a loop is going through, so that the loop skips or repeats. */
export interface LoopChange extends Change {
  readonly loop: Loop;
  /** The component that is added or removed. Absent when the entity is destroyed. */
  readonly component: string | undefined;
}

function changesIn(workspace: Workspace, scope: ts.Node): Change[] {
  const isStructural = ({ kind, isDeferred }: Operation): boolean =>
    !isDeferred && (kind === 'add' || kind === 'remove' || kind === 'destroy');
  const direct = operationsIn(workspace, scope)
    .filter(isStructural)
    .map((operation) => ({ operation, entity: operation.entity, node: operation.node }));
  const passed = within(scope, 'calls').flatMap((call) => {
    const callee =
      argumentsOf(call).length > 0 && !operationAt(workspace, call) ? calleeOf(workspace, call) : undefined;
    return argumentsOf(call).flatMap((entity, index) => {
      const parameter = callee?.parameters[index];
      return (parameter ? changesOfParameter(workspace, parameter) : []).map((operation) => ({
        operation,
        entity,
        node: call,
      }));
    });
  });
  return [...direct, ...passed].filter(({ node }) => runsDuring(scope, node));
}

const changesOfParameter: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Operation[] =
  memoizedByNode(
    (workspace, parameter: ts.ParameterDeclaration): readonly Operation[] =>
      changesIn(workspace, parameter.parent).flatMap(({ operation, entity }) =>
        subjectOf(workspace, entity) === parameter ? [operation] : [],
      ),
    [],
  );

/** Whether code runs a query that makes waiting removals take effect, itself or through its calls. */
const commitsRemovals: (workspace: Workspace, scope: ts.Node) => boolean = memoizedByNode(
  (workspace, scope: ts.Node): boolean =>
    within(scope, 'calls').some((node: Call) => {
      if (!runsDuring(scope, node)) return false;
      const call = mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
      if (call) return call.dialect.commitsRemovals?.(call) ?? false;
      const callee = calleeOf(workspace, node);
      return callee !== undefined && commitsRemovals(workspace, callee);
    }),
  false,
);

/** The component by which the operation takes an entity out of the view; `''` if it destroys it. */
function evictionBy({ kind, components }: Operation, view: View): string | undefined {
  if (kind === 'destroy') return '';
  return components.find(({ component }) =>
    termFor(view, component.id, kind === 'add' ? 'excluded' : 'required'),
  )?.component.name;
}

function isAlsoInView(workspace: Workspace, entity: ts.Node, view: View): boolean {
  const value = valueOf(workspace, entity);
  const other = value?.kind === 'entity' ? value.from?.view : undefined;
  return (
    other !== undefined &&
    view.terms.every(
      ({ presence, component }) => presence !== 'required' || viewGuarantees(workspace, other, component),
    )
  );
}

/** Whether the loop ends right after the change, or steps its index back to make up for it. */
function isMadeUpFor({ node: loop, body, style }: Loop, change: ts.Node): boolean {
  if (style === 'forward' && /--|-= ?1/.test(change.parent.getText())) return true;
  if (
    style !== 'callback' &&
    ts.isReturnStatement(change.parent) &&
    enclosingFunction(change) === enclosingFunction(loop)
  )
    return true;
  for (const later of statementsAfter(change, body)) {
    if (ts.isContinueStatement(later)) return false;
    if (ts.isReturnStatement(later))
      return style !== 'callback' && enclosingFunction(later) === enclosingFunction(loop);
    if (ts.isBreakStatement(later))
      return (
        !!later.label ||
        ts.findAncestor(
          later,
          (outer) => ts.isIterationStatement(outer, false) || ts.isSwitchStatement(outer),
        ) === loop
      );
    if (
      style === 'forward' &&
      ts.isExpressionStatement(later) &&
      /^(?:\w+--|--\w+|\w+ -= 1)$/.test(later.expression.getText())
    )
      return true;
  }
  return false;
}

function changesOfLoop(workspace: Workspace, loop: Loop): LoopChange[] {
  const { query, style, body, elements } = loop;
  const { view } = query;
  const hazard = query.dialect.loopHazard?.(query, style) ?? 'none';
  if (!view || hazard === 'none') return [];
  if (hazard === 'nested-query' && !commitsRemovals(workspace, body)) return [];
  const current = elements.map((element) => subjectKey(workspace, element));
  return changesIn(workspace, body).flatMap((change): LoopChange[] => {
    const component = evictionBy(change.operation, view);
    if (component === undefined || (contains(loop.node, change.node) && isMadeUpFor(loop, change.node)))
      return [];
    const disturbs = current.includes(subjectKey(workspace, change.entity))
      ? hazard !== 'others'
      : isAlsoInView(workspace, change.entity, view);
    return disturbs ? [{ ...change, loop, component: component || undefined }] : [];
  });
}

/** The changes in a file that disturb a running loop. One made by a callback from another file stands at the loop. */
export function loopChangesIn(workspace: Workspace, tree: ts.SourceFile): LoopChange[] {
  return loopsIn(workspace, tree)
    .flatMap((loop) => changesOfLoop(workspace, loop))
    .map((change) => (change.node.getSourceFile() === tree ? change : { ...change, node: change.loop.node }));
}

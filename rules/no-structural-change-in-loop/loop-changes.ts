import ts from 'typescript';
import {
  argumentsOf,
  cachedInTree,
  calleeOf,
  contains,
  graphOf,
  hasModifier,
  hasOwnGraph,
  libraryCallAt,
  loopsIn,
  mayBeLibraryCall,
  mayFollow,
  memoizedByNode,
  operationAt,
  operationsIn,
  runsDuring,
  stepAt,
  subjectKey,
  subjectOf,
  termFor,
  valueOf,
  viewGuarantees,
  within,
  type Call,
  type Loop,
  type Operation,
  type Step,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { goesOnAfter } from './next-pass.ts';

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

const afterAwaitIn = cachedInTree((fn: ts.Node): ((step: Step | undefined) => boolean) => {
  const graph = graphOf(fn);
  return mayFollow(
    graph,
    within(fn, 'suspensions').map((node) => graph.byNode.get(node)),
  );
});

/** What an `async` callback or helper does after an `await`, it does when the loop is over. */
function mayComeLater(scope: ts.Node, node: ts.Node): boolean {
  const fn = ts.findAncestor(node, hasOwnGraph)!;
  return contains(scope, fn) && hasModifier(fn, ts.SyntaxKind.AsyncKeyword) && afterAwaitIn(fn)(stepAt(node));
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
  return [...direct, ...passed].filter(({ node }) => runsDuring(scope, node) && !mayComeLater(scope, node));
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

function changesOfLoop(workspace: Workspace, loop: Loop): LoopChange[] {
  const { query, style, body, elements } = loop;
  const { view } = query;
  const hazard = query.dialect.loopHazard?.(query, style) ?? 'none';
  if (!view || hazard === 'none') return [];
  if (hazard === 'nested-query' && !commitsRemovals(workspace, body)) return [];
  const current = elements.map((element) => subjectKey(workspace, element));
  // One copy cures them all, so the first change stands for its loop.
  for (const change of changesIn(workspace, body).sort((a, b) => a.node.end - b.node.end)) {
    const component = evictionBy(change.operation, view);
    if (component === undefined) continue;
    const isCurrent = current.includes(subjectKey(workspace, change.entity));
    const disturbs = isCurrent ? hazard !== 'others' : isAlsoInView(workspace, change.entity, view);
    if (disturbs && goesOnAfter(loop, change.node))
      return [{ ...change, loop, component: component || undefined }];
  }
  return [];
}

/** The changes in a file that disturb a running loop. One made by a callback from another file stands at the loop. */
export function loopChangesIn(workspace: Workspace, tree: ts.SourceFile): LoopChange[] {
  return loopsIn(workspace, tree)
    .flatMap((loop) => changesOfLoop(workspace, loop))
    .map((change) => (change.node.getSourceFile() === tree ? change : { ...change, node: change.loop.node }));
}

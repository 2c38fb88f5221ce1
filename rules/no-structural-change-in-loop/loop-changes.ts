import ts from 'typescript';
import {
  argumentsOf,
  cachedInTree,
  calleeOf,
  contains,
  graphOf,
  groupedBy,
  hasModifier,
  hasOwnGraph,
  isAsPassed,
  isSwitchedOn,
  libraryCallAt,
  loopsIn,
  mayBeLibraryCall,
  mayFollow,
  memoizedByNode,
  operationAt,
  operationsIn,
  parameterTaking,
  runsDuring,
  stepAt,
  subjectKey,
  switchesOf,
  termFor,
  valueOf,
  viewGuarantees,
  within,
  type Call,
  type Loop,
  type Operation,
  type Step,
  type Term,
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
  /** It is made to the loop's own entity. A copy of the list would still hand the loop any other. */
  readonly isCurrent: boolean;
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
  const passed = within(scope, 'calls').flatMap((call) =>
    argumentsOf(call).flatMap((entity) => {
      const parameter = operationAt(workspace, call) ? undefined : parameterTaking(workspace, entity);
      return (parameter ? changesOfParameter(workspace, parameter) : [])
        .filter(
          (inner) =>
            !switchesOf(workspace, { ...inner, place: inner.node }).some(
              (one) => isSwitchedOn(one, call) === false,
            ),
        )
        .map(({ operation }) => ({ operation, entity, node: call }));
    }),
  );
  return [...direct, ...passed].filter(({ node }) => runsDuring(scope, node) && !mayComeLater(scope, node));
}

const changesOfParameter: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Change[] =
  memoizedByNode((workspace, parameter: ts.ParameterDeclaration): readonly Change[] => {
    const own = changesIn(workspace, parameter.parent).filter(({ entity }) =>
      isAsPassed(workspace, entity, parameter),
    );
    return [...groupedBy(own, ({ operation }) => operation).values()].map(([first]) => first!);
  }, []);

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

/** The component by which an add or a removal takes an entity out of the view. */
function evictingComponentOf({ kind, components }: Operation, view: View): string | undefined {
  return components.find(({ component }) =>
    termFor(view, component.id, kind === 'add' ? 'excluded' : 'required'),
  )?.component.name;
}

/** Whether the entity's own query asks for all that the view does, and for nothing that it excludes. */
function isAlsoInView(workspace: Workspace, entity: ts.Node, view: View): boolean {
  const value = valueOf(workspace, entity);
  const other = value?.kind === 'entity' ? value.from?.view : undefined;
  const agrees = ({ presence, component }: Term): boolean =>
    !['required', 'excluded'].includes(presence) ||
    viewGuarantees(workspace, other!, component) === (presence === 'required');
  return other !== undefined && view.terms.every(agrees);
}

function changesOfLoop(workspace: Workspace, loop: Loop): LoopChange[] {
  const { query, style, body, elements } = loop;
  const { view } = query;
  const hazard = query.dialect.loopHazard?.(query, style) ?? 'none';
  if (!view || hazard === 'none') return [];
  if (hazard === 'nested-query' && !commitsRemovals(workspace, body)) return [];
  const current = elements.map((element) => subjectKey(workspace, element));
  const harmful = changesIn(workspace, body)
    .sort((a, b) => a.node.end - b.node.end)
    .flatMap((change): LoopChange[] => {
      const component = evictingComponentOf(change.operation, view);
      if (component === undefined && change.operation.kind !== 'destroy') return [];
      const isCurrent = current.includes(subjectKey(workspace, change.entity));
      const disturbs = isCurrent ? hazard !== 'others' : isAlsoInView(workspace, change.entity, view);
      return disturbs ? [{ ...change, loop, component, isCurrent }] : [];
    });
  // One copy cures them all, so the first change stands for its loop.
  const first = harmful.find(({ node }) => goesOnAfter(loop, node));
  return first ? [first] : [];
}

/** The changes in a file that disturb a running loop. One made by a callback from another file stands at the loop. */
export function loopChangesIn(workspace: Workspace, tree: ts.SourceFile): LoopChange[] {
  return loopsIn(workspace, tree)
    .flatMap((loop) => changesOfLoop(workspace, loop))
    .map((change) => (change.node.getSourceFile() === tree ? change : { ...change, node: change.loop.node }));
}

import ts from 'typescript';
import {
  argumentsOf,
  assignmentTo,
  declarationOf,
  entryIn,
  graphAround,
  graphOf,
  Implications,
  isAssignment,
  isCall,
  isConstant,
  isMemberAccess,
  isReference,
  isStepped,
  lastName,
  memoizedByNode,
  memoizedByNodeAnd,
  namesWithin,
  operationAt,
  referencesTo,
  stepAt,
  stringOf,
  unpackingInto,
  within,
  wrapped,
  type Component,
  type FlowGraph,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { libraryCallOf } from './adds.ts';
import { entityKey } from './entity-key.ts';
import { isNeverRemoved, mayRemoveInside, removalsIn } from './removals.ts';

// The steps of a function that bear on one entity's component, sorted once so that each add costs only its own.

export interface Events {
  /** Calls and assignments that may give it. */
  readonly actions: readonly Step[];
  readonly tests: readonly Step[];
}

/** For a call that is handed the entity, and may give it anything. */
const ANY = '*';

function keysOfAction(workspace: Workspace, node: ts.Node): string[] {
  const operation = operationAt(workspace, isAssignment(node) ? node.left : node);
  if (!operation) {
    const handed = isCall(node)
      ? argumentsOf(node).filter(
          (one) => ts.isIdentifier(one) || isMemberAccess(one) || one.kind === ts.SyntaxKind.ThisKeyword,
        )
      : [];
    return handed.map((one) => `${entityKey(workspace, one)} ${ANY}`);
  }
  if (operation.kind !== 'add' && isCall(node)) return [];
  const broughtBy = operation.dialect.misuses?.secondAdds?.broughtBy;
  const subject = entityKey(workspace, operation.entity);
  return operation.components
    .flatMap(({ component }) => [
      component,
      ...(broughtBy?.(libraryCallOf(workspace, operation), component) ?? []),
    ])
    .map(({ name }) => `${subject} ${name}`);
}

function keysOfTest(workspace: Workspace, test: ts.Expression): string[] {
  if (ts.isBinaryExpression(test)) {
    const key =
      test.operatorToken.kind === ts.SyntaxKind.InKeyword ? stringOf(workspace, test.left) : undefined;
    return key === undefined ? [] : [`${entityKey(workspace, test.right)} ${key}`];
  }
  const declaration = ts.isIdentifier(test) ? declarationOf(test) : undefined;
  const operation = operationAt(
    workspace,
    declaration && ts.isBindingElement(declaration) ? declaration : test,
  );
  return (
    operation?.components.map(
      ({ component }) => `${entityKey(workspace, operation.entity)} ${component.name}`,
    ) ?? []
  );
}

const eventsIn = memoizedByNode((workspace, owner: ts.Node): ReadonlyMap<string, ReadonlySet<Step>> => {
  const events = new Map<string, Set<Step>>();
  for (const step of graphOf(owner).steps) {
    const note = (keys: readonly string[]): [] => {
      for (const key of keys) entryIn(events, key, () => new Set()).add(step);
      return [];
    };
    const { node, outcome } = step;
    if (outcome) new Implications({ shownBy: (test) => note(keysOfTest(workspace, test)) }).of(outcome);
    else if (node && (isCall(node) || isAssignment(node))) note(keysOfAction(workspace, node));
  }
  return events;
}, new Map());

export function eventsAbout(
  workspace: Workspace,
  { owner }: FlowGraph,
  subject: string,
  { name }: Component,
): Events {
  const steps = [name, ANY].flatMap((one) => [
    ...(eventsIn(workspace, owner).get(`${subject} ${one}`) ?? []),
  ]);
  return { actions: steps.filter(({ node }) => node), tests: steps.filter(({ outcome }) => outcome) };
}

const changeOf = (target: ts.Node): ts.Node | undefined =>
  assignmentTo(target) ?? unpackingInto(target) ?? (isStepped(target) ? wrapped(target).parent : undefined);

/**
 * The steps after which a subject stands for another entity: `list[k]` does when `k` moves on. Absent if other
 * functions can bring that about.
 */
export function rebindingsOf(
  workspace: Workspace,
  source: ts.Node,
  graph: FlowGraph,
): (Step | undefined)[] | undefined {
  // Each run of a call may give another entity.
  if (isCall(source)) return [stepAt(source, graph)];
  const isAccess = isMemberAccess(source);
  const variables = isAccess
    ? within(source, 'identifiers')
        .filter(isReference)
        .flatMap((name) => declarationOf(name) ?? [])
    : ts.isExpression(source)
      ? []
      : [source];
  const changes = variables.flatMap((one) =>
    isConstant(one) ? [] : referencesTo(one).flatMap((use) => changeOf(use) ?? []),
  );
  if (
    changes.some((change) => graphAround(change) !== graph) ||
    (isAccess && within(source, 'calls').length > 0)
  )
    return undefined;
  const stores = isAccess
    ? namesWithin(graph.owner, lastName(source) ?? '').flatMap(({ parent }) => changeOf(parent) ?? [])
    : [];
  const bindings = isAccess ? variables.filter((one) => graphAround(one) === graph) : [];
  return [...changes, ...stores, ...bindings].map((node) => stepAt(node, graph));
}

/** Each removal in a function bears on each of its entities, so more than this would take too long. */
export const MAX_DISTURBANCES = 64;

/** A step that may remove the component: from `entity`, or where that is absent from any. */
export interface Disturbance {
  readonly step: Step;
  readonly entity?: ts.Node;
}

const findDisturbances = memoizedByNodeAnd(
  (
    workspace,
    owner: ts.Node,
    { component }: Pick<Component, 'id' | 'node'> & { component: Component },
  ): readonly Disturbance[] => {
    const graph = graphOf(owner);
    const isRemovable = !isNeverRemoved(workspace, component, owner);
    const removals = removalsIn(workspace, owner, component).flatMap(({ node, entity }) => {
      const step = graph.byNode.get(node);
      return step ? [{ step, entity }] : [];
    });
    const mayRemove = (node: ts.Node): boolean => {
      const operation = isCall(node) ? operationAt(workspace, node) : undefined;
      if (operation?.kind === 'add')
        return (
          operation.dialect.misuses?.secondAdds?.isUnsureAt?.(libraryCallOf(workspace, operation)) === true &&
          !operation.components.some((one) => one.component.id === component.id)
        );
      if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return isRemovable;
      return isRemovable && isCall(node) && mayRemoveInside(workspace, node, component);
    };
    return [
      ...removals,
      ...graph.steps.filter(({ node }) => node && mayRemove(node)).map((step) => ({ step })),
    ];
  },
  [],
);

export function disturbancesIn(
  workspace: Workspace,
  owner: ts.Node,
  component: Component,
): readonly Disturbance[] {
  // A file and its first function begin at the same place, which is all that the memo knows of them.
  return findDisturbances(workspace, owner, {
    id: `${owner.kind} ${component.id}`,
    node: component.node,
    component,
  });
}

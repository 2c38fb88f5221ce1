import type ts from 'typescript';
import {
  accessOn,
  holdsAt,
  isGuarded,
  lastName,
  operationAt,
  operationsIn,
  pathOf,
  subjectKey,
  termFor,
  valueOf,
  viewGuarantees,
  within,
  type Call,
  type Claim,
  type Component,
  type Operation,
  type QueryValue,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { needOf, needsOfCall, type Need } from './assumed-components.ts';

/** A use of a component that the entity's query does not guarantee. */
export interface UnguaranteedUse {
  readonly component: Component;
  readonly view: View;
  readonly isExcluded: boolean;
  readonly node: ts.Node;
  /** The entity, as the code at `node` names it. */
  readonly entity: ts.Node;
  /** The function of another file that makes the use. */
  readonly helper?: string;
}

function queryBehind(workspace: Workspace, entity: ts.Node): QueryValue | undefined {
  const value = valueOf(workspace, entity);
  return value?.kind === 'entity' || value?.kind === 'row' ? value.from : undefined;
}

/** Whether a guard has shown, where the use stands, that the entity lacks a component. */
function isShownToLack(workspace: Workspace, { entity, node }: Operation, { component }: Term): boolean {
  const key = subjectKey(workspace, entity);
  const lacks: Claim = {
    followsFrom(expression, isTruthy) {
      const test = isTruthy ? undefined : operationAt(workspace, expression);
      const isOfIt =
        test?.kind === 'has' &&
        test.components.length === 1 &&
        test.components[0]!.component.id === component.id;
      return isOfIt && subjectKey(workspace, test.entity) === key;
    },
  };
  return holdsAt(lacks, node);
}

/** The use is in a branch that no entity of the view takes, or its component is the only one of `anyOf` left. */
function isRuledOut(workspace: Workspace, { terms }: View, { component, operation }: Need): boolean {
  const lacks = (term: Term): boolean => isShownToLack(workspace, operation, term);
  if (terms.some((term) => term.presence === 'required' && lacks(term))) return true;
  const options = terms.filter(({ presence }) => presence === 'anyOf');
  const others = options.filter((term) => term.component.id !== component.id);
  return others.length < options.length && others.every(lacks);
}

function viewThatFails(workspace: Workspace, need: Need): View | undefined {
  const query = queryBehind(workspace, need.entity);
  const { component } = need;
  const isExcluded = (view: View): boolean =>
    query?.phase !== 'removed' && termFor(view, component.id, 'excluded') !== undefined;
  const isOpen = (view: View): boolean =>
    !view.isComplete ||
    query?.isFiltered === true ||
    termFor(view, component.id, 'tracked') !== undefined ||
    (query?.phase === 'removed' && termFor(view, component.id, 'excluded') !== undefined);
  return [...(query?.view ? [query.view] : []), ...(query?.otherViews ?? [])].find(
    (view) =>
      !viewGuarantees(workspace, view, component) &&
      (isExcluded(view) || !(isOpen(view) || isRuledOut(workspace, view, need))),
  );
}

/** Even `?.` is a mistake on a component that the query excludes: it never finds anything. */
function hopelessNeedOf(workspace: Workspace, operation: Operation): Need | undefined {
  const { kind, entity, node, components } = operation;
  const { view, phase } = queryBehind(workspace, entity) ?? {};
  const component = components[0]?.component;
  if (
    kind !== 'get' ||
    !component ||
    !view ||
    phase !== 'current' ||
    !termFor(view, component.id, 'excluded') ||
    !accessOn(node)
  )
    return undefined;
  return isGuarded(workspace, entity, component, node)
    ? undefined
    : { component, entity, place: node, operation };
}

/** The first unguaranteed use of each component on each entity, in a file and in the functions that it passes entities to. */
export function unguaranteedUsesIn(workspace: Workspace, tree: ts.SourceFile): UnguaranteedUse[] {
  const isTraced = (entity: ts.Node): boolean => queryBehind(workspace, entity)?.view !== undefined;
  const direct = operationsIn(workspace, tree).flatMap(
    (one) => (isTraced(one.entity) && (needOf(workspace, one) ?? hopelessNeedOf(workspace, one))) || [],
  );
  const passed = within(tree, 'calls').flatMap((call) => needsOfCall(workspace, call, isTraced));
  const uses = new Map<string, UnguaranteedUse>();
  for (const need of [...direct, ...passed].sort((a, b) => a.place.end - b.place.end)) {
    const { component, entity, operation, place } = need;
    const key = `${subjectKey(workspace, entity)} ${component.id}`;
    const view = uses.has(key) ? undefined : viewThatFails(workspace, need);
    if (!view) continue;
    const isExcluded = termFor(view, component.id, 'excluded') !== undefined;
    const site =
      pathOf(operation.node) === pathOf(tree)
        ? operation
        : { node: place, entity, helper: lastName((place as Call).expression) };
    uses.set(key, {
      component,
      view,
      isExcluded,
      node: site.node,
      entity: site.entity,
      helper: 'helper' in site ? site.helper : undefined,
    });
  }
  return [...uses.values()];
}

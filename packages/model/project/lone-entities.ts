import ts from 'typescript';
import { termFor } from '../ecs/terms.ts';
import { some } from '../files/lists.ts';
import { memoizedByNode, memoizedByNodeAnd } from '../files/memo.ts';
import { isTestFile } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { constantOf } from '../flow/comparisons.ts';
import { declarationFor } from '../names/exports.ts';
import { callOf, isFunction, lastName, pathOf } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { referencesToFunction } from '../values/callers.ts';
import { FIRST } from '../vocabulary/names.ts';
import type { Component, View } from '../vocabulary/values.ts';
import { termsWith } from './candidates.ts';
import { mentionsOfComponent, roleOfMention } from './component-mentions.ts';
import { populationAround } from './population.ts';
import { isLibrary } from './published.ts';
import { hasUnseenUsers } from './unseen-users.ts';

const MAX_CALLERS = 8;

/** Whether code runs as its module loads, or through one call after another from there, and in no loop. */
export function runsJustOnce(workspace: Workspace, place: ts.Node, depth = 0): boolean {
  const around = ts.findAncestor(
    place.parent,
    (outer) => isFunction(outer) || ts.isIterationStatement(outer, false),
  );
  if (!around || !isFunction(around)) return !around;
  const mentions = callOf(around) ? [around] : referencesToFunction(workspace, around, 'project');
  const [only, ...others] = mentions.filter((one) => !isTestFile(workspace, pathOf(one)));
  const call = only && others.length === 0 ? callOf(only) : undefined;
  return call !== undefined && depth < MAX_CALLERS && runsJustOnce(workspace, call, depth + 1);
}

/** The views from which a file takes just the first entity. */
const viewsTakenAsOne = memoizedByNode((workspace, tree: ts.SourceFile): readonly View[] => {
  const takings = within(tree, 'accesses').flatMap((node) => {
    if (ts.isBindingElement(node))
      return ts.isArrayBindingPattern(node.parent) && node.parent.elements.length === 1 ? node : [];
    if (ts.isElementAccessExpression(node))
      return constantOf(node.argumentExpression)?.value === 0 ? node : [];
    return FIRST.test(lastName(node) ?? '') ? (callOf(node) ?? node) : [];
  });
  return takings.flatMap((node) => {
    const value = valueOf(workspace, node);
    const query = value?.kind === 'entity' || value?.kind === 'row' ? value.from : undefined;
    return (query?.phase === 'current' && query.view) || [];
  });
}, []);

/** Whether code takes just the first entity of a view that holds all those with these components. */
function isTakenAsOne(workspace: Workspace, components: readonly Component[], mark: Component): boolean {
  const holdsAll = (view: View): boolean =>
    termFor(view, mark.id, 'required') !== undefined &&
    termsWith(view, 'required').every(({ id }) => components.some((one) => one.id === id));
  return some(mentionsOfComponent(workspace, mark), (mention) =>
    viewsTakenAsOne(workspace, mention.getSourceFile()).some(holdsAll),
  );
}

/** At most one place gives it, and either that runs once, or the project itself counts on there being one. */
const isLone = memoizedByNodeAnd((workspace, node: ts.Node, component: Component): boolean => {
  const population = component.isForeign ? undefined : populationAround(workspace, node);
  if (!population || population.makeups.length === 0 || isLibrary(workspace, pathOf(node))) return false;
  const makeups = population.carriers.get(component.id) ?? [];
  const adds = population.laterAdds.get(component.id) ?? [];
  const [place, another] = [...makeups, ...adds].map((one) => one.node);
  const gifts = new Set([...makeups.flatMap((one) => one.gifts), ...adds].map((one) => one.node));
  const givesUnseen = (mention: ts.Node): boolean =>
    roleOfMention(workspace, mention).kind === 'mayAdd' &&
    !isTestFile(workspace, pathOf(mention)) &&
    !ts.findAncestor(mention, (outer) => gifts.has(outer));
  if (another || some(mentionsOfComponent(workspace, component), givesUnseen)) return false;
  if (!place) return !hasUnseenUsers(workspace, declarationFor(node));
  const given =
    makeups[0]?.gifts.filter(({ conditions }) => conditions.length === 0).map((one) => one.component) ?? [];
  const marks = given.filter(
    ({ id }) => population.carriers.get(id)?.length === 1 && !population.laterAdds.has(id),
  );
  return (
    runsJustOnce(workspace, place) ||
    [component, ...marks].some((mark) => isTakenAsOne(workspace, [component, ...given], mark))
  );
}, false);

/** Whether a view, as far as can be seen, never holds more than one entity. */
export function holdsAtMostOne(workspace: Workspace, view: Pick<View, 'terms'>): boolean {
  return termsWith(view, 'required').some((component) => isLone(workspace, component.node, component));
}

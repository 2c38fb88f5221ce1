import ts from 'typescript';
import {
  accessOn,
  bindingOf,
  callOf,
  callTaking,
  conditionsAt,
  graphAround,
  isFunction,
  lastName,
  mayFollow,
  operationsIn,
  referencesTo,
  stepAt,
  type Workspace,
} from '../../packages/model/index.ts';
import type { Act } from './acts.ts';
import { isOnlyIfMissing, readingOf, type Fill } from './fills.ts';
import { mentionsOfFunction } from './mentions.ts';

const DISPOSER = /^(?:dispose|destroy)(?:[A-Z]|$)/;

/** The call that disposes of what a look-up gave. */
function disposalOf(entry: ts.Node): ts.Node | undefined {
  const variable = bindingOf(entry);
  const uses = variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [entry];
  return uses
    .map((use) => (accessOn(use) ? callOf(accessOn(use)!) : callTaking(use)))
    .find((call) => call && DISPOSER.test(lastName(call.expression) ?? ''));
}

/** A node, and the calls of the function around it. */
function sitesOf(workspace: Workspace, node: ts.Node): ts.Node[] {
  const { owner } = graphAround(node);
  const mentions = isFunction(owner) ? (mentionsOfFunction(workspace, owner) ?? []) : [];
  return [node, ...mentions.flatMap((mention) => (mention.isSure && callOf(mention.node)) || [])];
}

function areOnOppositeBranches(one: ts.Node, other: ts.Node): boolean {
  const outcomes = conditionsAt(other);
  return conditionsAt(one).some(({ test, isTruthy }) =>
    outcomes.some((outcome) => outcome.test === test && outcome.isTruthy !== isTruthy),
  );
}

/**
 * One branch makes an entry if the table has none, and the other disposes of the entry and leaves it
 * there. So it is disposed of again and again, and never made anew. Gives the call that disposes.
 */
export function disposalLeftIn(
  workspace: Workspace,
  acts: readonly Act[],
  fills: readonly Fill[],
): ts.Node | undefined {
  const disposals = acts.flatMap(({ kind, node }) => (kind === 'get' && disposalOf(node) ? [node] : []));
  if (disposals.length === 0) return undefined;
  const readsTable = readingOf(acts);
  const makings = fills.flatMap(({ act }) =>
    sitesOf(workspace, act.node).filter((site) =>
      [site, act.node].some((one) => isOnlyIfMissing(one, readsTable)),
    ),
  );
  const removals = acts.flatMap(({ kind, node }) => (kind === 'remove' ? sitesOf(workspace, node) : []));

  /** To take the entity out of its query may be what has the entry deleted. */
  const isRemovedAfter = (site: ts.Node): boolean => {
    const graph = graphAround(site);
    const follows = mayFollow(graph, [stepAt(site, graph)]);
    const departures = operationsIn(workspace, graph.owner).filter(
      ({ kind }) => kind === 'destroy' || kind === 'remove',
    );
    return [...removals, ...departures.map(({ node }) => node)].some(
      (one) => graphAround(one) === graph && follows(stepAt(one, graph)),
    );
  };
  const isLeft = (entry: ts.Node): boolean =>
    !isRemovedAfter(entry) &&
    sitesOf(workspace, entry).some(
      (site) => makings.some((one) => areOnOppositeBranches(one, site)) && !isRemovedAfter(site),
    );
  const entry = disposals.find(isLeft);
  return entry && disposalOf(entry);
}

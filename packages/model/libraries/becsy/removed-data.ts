import ts from 'typescript';
import { cachedOnNode } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { graphAround, stepAt } from '../../flow/graph.ts';
import { mayFollow } from '../../flow/order.ts';
import type { Step } from '../../flow/step.ts';
import { hasSubclasses } from '../../project/mentions.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, callOf, declaredName, pathOf } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Use } from '../../vocabulary/values.ts';

const SWITCH = 'accessRecentlyDeletedData';
const MENTIONS_SWITCH = new RegExp(SWITCH);

const switchesIn = cachedOnNode((scope: ts.Node) =>
  namesWithin(scope, SWITCH).flatMap(({ parent }) => callOf(parent) ?? []),
);

function turnsOn(call: Call): boolean {
  return argumentsOf(call)[0]?.kind !== ts.SyntaxKind.FalseKeyword;
}

/** Each turn begins with the switch off, so `initialize` cannot set it for `execute`. */
function mayBeOnAt(node: ts.Node, switches: readonly Call[]): boolean {
  const graph = graphAround(node);
  const ons = switches.filter(
    (call) => turnsOn(call) && declaredName(graphAround(call).owner) !== 'initialize',
  );
  const isOwn = (call: Call): boolean => graphAround(call) === graph;
  if (declaredName(graph.owner) !== 'execute' || !ons.every(isOwn)) return ons.length > 0;
  const offs = switches.filter((call) => isOwn(call) && !turnsOn(call));
  const stepsOf = (calls: readonly Call[]): (Step | undefined)[] => calls.map((call) => stepAt(call, graph));
  return mayFollow(graph, stepsOf(ons), stepsOf(offs))(stepAt(node, graph));
}

/** Whether the code may run in a system that has asked to see what was just removed. */
export function seesRemovedData({ workspace, node }: Use): boolean {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const lineage = owner && lineageOf(workspace, owner);
  if (lineage?.base?.kind === 'library') {
    const switches = lineage.classes.flatMap((one) => switchesIn(one));
    if (switches.length > 0) return mayBeOnAt(node, switches);
    if (!hasSubclasses(workspace, owner!)) return false;
  }
  // Any system may call a helper, and any heir a method of its base.
  return (
    textIndexOf(workspace, projectRootOf(workspace, pathOf(node))).matchingCode(MENTIONS_SWITCH).size > 0
  );
}

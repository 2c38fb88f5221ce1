import ts from 'typescript';
import { cachedOnNode } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { argumentsOf, callOf, pathOf } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Use } from '../../vocabulary/values.ts';

const SWITCH = 'accessRecentlyDeletedData';
const MENTIONS_SWITCH = new RegExp(SWITCH);

const callsTurningOn = cachedOnNode((scope: ts.Node) =>
  namesWithin(scope, SWITCH)
    .flatMap(({ parent }) => callOf(parent) ?? [])
    .filter((call) => argumentsOf(call)[0]?.kind !== ts.SyntaxKind.FalseKeyword),
);

/** Whether the code may run in a system that has asked to see what was just removed. */
export function seesRemovedData({ workspace, node }: Use): boolean {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const lineage = owner && lineageOf(workspace, owner);
  if (lineage?.base?.kind === 'library') return lineage.classes.some((one) => callsTurningOn(one).length > 0);
  // Any system may call a helper.
  return (
    textIndexOf(workspace, projectRootOf(workspace, pathOf(node))).matchingCode(MENTIONS_SWITCH).size > 0
  );
}

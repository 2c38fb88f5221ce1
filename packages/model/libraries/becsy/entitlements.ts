import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { viewsIn } from '../../ecs/views.ts';
import { groupedBy } from '../../files/lists.ts';
import { memoizedByNode, memoizedByNodeAnd } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { declarationFor } from '../../names/exports.ts';
import { accessOn, bindingOf, callOf, callTaking, lastName, pathOf } from '../../syntax/nodes.ts';
import { itemsWithin, namesWithin } from '../../syntax/outline.ts';
import { eachUsageOf } from '../../values/usages.ts';
import type { Addition } from '../../vocabulary/phrasebook.ts';
import type { Term } from '../../vocabulary/values.ts';
import { ACCESS_WORDS } from './query-builder.ts';

// What an engine may do with a component. The library checks it, and orders engines by it: writers before readers.

const termsOfClass = memoizedByNode((workspace, engine: ts.Node): ReadonlyMap<string, readonly Term[]> => {
  const views = itemsWithin(viewsIn(workspace, engine.getSourceFile()), engine, ({ node }) => node);
  return groupedBy(
    views.flatMap(({ terms }) => terms),
    ({ component }) => component.id,
  );
}, new Map());

/** The words between a clause and the next: `write` and `and` in `with(A).write.and.using(B)`. */
function wordsAfter(clause: ts.Node): string[] {
  const access = accessOn(clause);
  const word = access && !callOf(access) ? lastName(access) : undefined;
  return word === undefined || word === 'usingAll' ? [] : [word, ...wordsAfter(access!)];
}

/** The access words that an engine's queries give a component. Every clause but `using` also reads. */
export function entitlementsTo(workspace: Workspace, engine: ts.Node, componentId: string): Set<string> {
  const named = (termsOfClass(workspace, engine).get(componentId) ?? []).flatMap(({ node, presence }) => {
    const clause = callTaking(node);
    return [...(presence === 'granted' ? [] : ['read']), ...(clause ? wordsAfter(clause) : [])];
  });
  const words = new Set([
    ...named,
    ...namesWithin(engine, 'usingAll').flatMap(({ parent }) => wordsAfter(parent)),
  ]);
  return words.has('write') ? words.add('read') : words;
}

/** A list outside any engine may serve several. */
function isInSharedList({ parent }: ts.Node): boolean {
  return ts.isArrayLiteralExpression(parent) && bindingOf(parent)?.kind === ts.SyntaxKind.VariableDeclaration;
}

/** Asks for the first two engines or lists that hold one of the entitlements. One may be the engine that asks. */
function firstHolders(
  counts: (words: ReadonlySet<string>) => boolean,
): (workspace: Workspace, node: ts.Node, component: Addition['component']) => readonly ts.Node[] {
  return memoizedByNodeAnd((workspace, node: ts.Node, { id }: Addition['component']) => {
    const holders = new Set<ts.Node>();
    for (const usage of eachUsageOf(workspace, declarationFor(node))) {
      const engine = ts.findAncestor(usage, ts.isClassLike);
      if (engine ? counts(entitlementsTo(workspace, engine, id)) : isInSharedList(usage))
        holders.add(engine ?? usage);
      if (holders.size === 2) break;
    }
    return [...holders];
  }, []);
}

const USES_ALL = /\busingAll\b/;

const RIVALS = {
  read: firstHolders((words) => [...words].some((word) => entryOf(ACCESS_WORDS, word) === 'write')),
  write: firstHolders((words) => words.size > 0),
};

/** Whether a new entitlement would order the engine against another, which can close a cycle and stop the world. */
export function wouldOrderEngines(
  { workspace, component }: Pick<Addition, 'workspace' | 'component'>,
  engine: ts.Node,
  access: 'read' | 'write',
): boolean {
  const index = textIndexOf(workspace, projectRootOf(workspace, pathOf(engine)));
  return (
    index.matchingCode(USES_ALL).size > 0 ||
    RIVALS[access](workspace, component.node, component).some((other) => other !== engine)
  );
}

import ts from 'typescript';
import { viewsIn } from '../../ecs/views.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { declarationFor } from '../../names/exports.ts';
import { accessOn, bindingOf, callOf, callTaking, contains, lastName, pathOf } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { hasUsage } from '../../values/usages.ts';
import type { Addition } from '../../vocabulary/phrasebook.ts';
import type { View } from '../../vocabulary/values.ts';

// What an engine may do with a component. The library checks it, and orders engines by it: writers before readers.

function viewsOfClass(workspace: Workspace, engine: ts.Node): View[] {
  return viewsIn(workspace, engine.getSourceFile()).filter(({ node }) => contains(engine, node));
}

/** The words between a clause and the next: `write` and `and` in `with(A).write.and.using(B)`. */
function wordsAfter(clause: ts.Node): string[] {
  const access = accessOn(clause);
  const word = access && !callOf(access) ? lastName(access) : undefined;
  return word === undefined || word === 'usingAll' ? [] : [word, ...wordsAfter(access!)];
}

/** The access words that an engine's queries give a component. Every clause but `using` also reads. */
export function entitlementsTo(workspace: Workspace, engine: ts.Node, componentId: string): Set<string> {
  const terms = viewsOfClass(workspace, engine).flatMap((view) => view.terms);
  const named = terms
    .filter(({ component }) => component.id === componentId)
    .flatMap(({ node, presence }) => {
      const clause = callTaking(node);
      return [...(presence === 'granted' ? [] : ['read']), ...(clause ? wordsAfter(clause) : [])];
    });
  const words = new Set([
    ...named,
    ...namesWithin(engine, 'usingAll').flatMap(({ parent }) => wordsAfter(parent)),
  ]);
  return words.has('write') ? words.add('read') : words;
}

/** Whether a new entitlement would order the engine against another, which can close a cycle and stop the world. */
export function wouldOrderEngines(
  { workspace, component }: Addition,
  engine: ts.Node,
  access: 'read' | 'write',
): boolean {
  const index = textIndexOf(workspace, projectRootOf(workspace, pathOf(engine)));
  const conflicts = (usage: ts.Node): boolean => {
    const other = ts.findAncestor(usage, ts.isClassLike);
    // A list outside any engine may serve several.
    if (!other)
      return (
        ts.isArrayLiteralExpression(usage.parent) &&
        bindingOf(usage.parent)?.kind === ts.SyntaxKind.VariableDeclaration
      );
    const words = other === engine ? new Set() : entitlementsTo(workspace, other, component.id);
    return access === 'write'
      ? words.size > 0
      : ['write', 'create', 'update'].some((word) => words.has(word));
  };
  return (
    index.mentioning('usingAll').length > 0 || hasUsage(workspace, declarationFor(component.node), conflicts)
  );
}

import ts from 'typescript';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, contains, pathOf } from '../syntax/nodes.ts';
import { removeItem, replaceNode, type Edit } from './edit.ts';
import { referencesIn } from './reuse.ts';

/** The import that only `removed` uses, if `name` comes from one. */
function orphanedBy(removed: readonly ts.Node[], name: ts.Identifier): ts.ImportSpecifier | undefined {
  const declaration = declarationOf(name);
  if (!declaration || !ts.isImportSpecifier(declaration)) return undefined;
  const isGoing = (reference: ts.Node): boolean => removed.some((node) => contains(node, reference));
  return referencesTo(declaration).every(isGoing) ? declaration : undefined;
}

function removeImports(list: ts.NamedImports, going: ReadonlySet<ts.Node>): Edit[] {
  const { elements, parent: clause } = list;
  const lastKept = elements.findLast((one) => !going.has(one));
  if (!lastKept) {
    const statement = clause.parent;
    const lineEnd =
      /^[ \t]*\r?\n/.exec(statement.getSourceFile().text.slice(statement.end, statement.end + 80))?.[0] ?? '';
    return [
      clause.name
        ? replaceNode(list, '{}')
        : { ...replaceNode(statement, ''), end: statement.end + lineEnd.length },
    ];
  }
  const before = elements
    .filter((one) => going.has(one) && one.pos < lastKept.pos)
    .map((one) => removeItem(elements, one));
  const { end } = elements.at(-1)!;
  return end === lastKept.end
    ? before
    : [...before, { path: pathOf(list), start: lastKept.end, end, text: '' }];
}

/** The edits that take away the imports which only the removed code uses. `noUnusedLocals` would reject them. */
export function removeOrphanedImports(removed: readonly ts.Node[]): Edit[] {
  const going = new Set(removed.flatMap(referencesIn).flatMap((name) => orphanedBy(removed, name) ?? []));
  return [...new Set([...going].map(({ parent }) => parent))].flatMap((list) => removeImports(list, going));
}

/** The edits that turn `f(a)` into `a`. */
export function unwrapCall(call: Call): Edit[] | undefined {
  const [argument] = argumentsOf(call);
  return argument && [...removeOrphanedImports([call.expression]), replaceNode(call, argument.getText())];
}

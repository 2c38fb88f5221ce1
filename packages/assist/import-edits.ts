import type ts from 'typescript';
import { removeItem, replaceNode, type Edit } from '../model/index.ts';

const NEW_IMPORT = /^(\s*(?:import|const) \{ .*) \}( (?:from|=) [^]*)$/;

/** Makes one set of edits out of several mentions': one insertion to a place, one new import to a module. */
export function joinImports(edits: readonly Edit[]): Edit[] {
  const byPlace = new Map<number, string[]>();
  for (const { start, text } of new Map(edits.map((edit) => [`${edit.start} ${edit.text}`, edit])).values()) {
    const texts = byPlace.get(start) ?? [];
    const [, head, module] = NEW_IMPORT.exec(text) ?? [];
    const index = texts.findIndex((other) => module !== undefined && NEW_IMPORT.exec(other)?.[2] === module);
    if (index < 0) texts.push(text);
    else
      texts[index] =
        `${NEW_IMPORT.exec(texts[index]!)![1]},${head!.slice(head!.indexOf('{') + 1)} }${module}`;
    byPlace.set(start, texts);
  }
  return [...byPlace].map(([start, texts]) => ({
    path: edits[0]!.path,
    start,
    end: start,
    text: texts.join(''),
  }));
}

/** Adds the removal of one imported name to edits that import others, perhaps in the same statement. */
export function importsWithout(name: ts.ImportSpecifier, edits: readonly Edit[]): Edit[] {
  const { elements, parent: clause } = name.parent;
  const statement = clause.parent;
  const following = (node: ts.Node): Edit | undefined => edits.find(({ start }) => start === node.end);
  const merged = (removal: Edit, node: ts.Node, trim: RegExp): Edit[] => [
    ...edits.filter((edit) => edit !== following(node)),
    { ...removal, text: following(node)?.text.replace(trim, '') ?? '' },
  ];
  if (elements.length > 1) {
    const removal = removeItem(elements, name);
    return name === elements.at(-1) ? merged(removal, name, /^/) : [...edits, removal];
  }
  if (following(name) || clause.name) return merged(replaceNode(name, ''), name, /^,\s*/);
  if (following(statement)) return merged(replaceNode(statement, ''), statement, /^\s*/);
  const lineEnd = /^[ \t]*\r?\n/.exec(statement.getSourceFile().text.slice(statement.end))?.[0] ?? '';
  return [...edits, { ...replaceNode(statement, ''), end: statement.end + lineEnd.length }];
}

import ts from 'typescript';
import {
  accessOn,
  appendItem,
  argumentsOf,
  cachedOn,
  callOf,
  callTaking,
  contains,
  declarationFor,
  declaredName,
  firstIndex,
  hasUsage,
  insertAt,
  isCall,
  lastName,
  namesWithin,
  readersOf,
  removeItem,
  removeOrphanedImports,
  replaceNode,
  termObjectOf,
  unwrap,
  unwrapCall,
  valueOf,
  within,
  wrapped,
  type Edit,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

/** How many of a view's terms each node holds. */
const termCountsOf = cachedOn(({ terms }: View): ReadonlyMap<ts.Node, number> => {
  const counts = new Map<ts.Node, number>();
  for (const term of terms)
    for (let node = term.node; node; node = node.parent) counts.set(node, (counts.get(node) ?? 0) + 1);
  return counts;
});

/** The property or argument that names this term and no other. */
function itemOf(view: View, term: Term): [list: ts.NodeArray<ts.Node>, item: ts.Node] | undefined {
  const shape = termObjectOf(view);
  const list: ts.NodeArray<ts.Node> | undefined = shape?.properties ?? callTaking(term.node)?.arguments;
  const item = list?.[firstIndex(list, ({ end }) => end >= term.node.end)];
  const isAlone = item && contains(item, term.node) && termCountsOf(view).get(item) === 1;
  return isAlone && (shape || list!.length > 1) ? [list!, item] : undefined;
}

/** Whether a type spells the term's key, as in `Row<typeof View>['health']`. */
function isNamedByType(workspace: Workspace, view: View, { key }: Term): boolean {
  const spellsKey = (node: ts.Node): boolean =>
    (ts.isStringLiteralLike(node) && node.text === key) || node.forEachChild(spellsKey) === true;
  return hasUsage(workspace, declarationFor(view.node), (usage) => {
    const type = ts.findAncestor(usage, (node) => ts.isTypeNode(node) && !ts.isTypeNode(node.parent));
    return !!type && spellsKey(type);
  });
}

/** A descriptor that lists a view builds entities with all of its required terms. */
function isPartOfDescriptor(workspace: Workspace, view: View): boolean {
  return (readersOf(workspace, view) ?? []).some((reader) =>
    ts.isArrayLiteralExpression(wrapped(reader).parent),
  );
}

/** The edits that take a term out of its view, where its form allows it and no other code needs it there. */
export function removeTerm(workspace: Workspace, view: View, term: Term): Edit[] | undefined {
  const found = itemOf(view, term);
  if (!found || isNamedByType(workspace, view, term)) return undefined;
  if (term.presence === 'required' && isPartOfDescriptor(workspace, view)) return undefined;
  return [...removeOrphanedImports([found[1]]), removeItem(...found)];
}

/** The edits that keep a keyed term as a filter, so that the view matches the same entities. */
export function moveTermToFilter(workspace: Workspace, view: View, term: Term): Edit[] | undefined {
  const shape = termObjectOf(view);
  const found = itemOf(view, term);
  if (!shape || !found || !isCall(view.node) || term.presence !== 'required') return undefined;
  if (isNamedByType(workspace, view, term)) return undefined;
  const marks = within(found[1], 'calls').map((call) => call.expression);
  const removal = [...removeOrphanedImports(marks), removeItem(...found)];
  const name = term.node.getText();
  const [first, filters] = argumentsOf(view.node);
  if (!filters) return [...removal, insertAt(shape, first!.end, `, { with: [${name}] }`)];
  if (!ts.isObjectLiteralExpression(filters) || filters.properties.some(ts.isSpreadAssignment))
    return undefined;
  const known = filters.properties.find((one) => declaredName(one) === 'with');
  if (!known) return [...removal, appendItem(filters.properties, filters, `with: [${name}]`)];
  const list = ts.isPropertyAssignment(known) ? unwrap(known.initializer) : undefined;
  return list && ts.isArrayLiteralExpression(list)
    ? [...removal, appendItem(list.elements, list, name)]
    : undefined;
}

/** The edits that make a term read-only: `write(A)` to `A`, or `with(A).write` to `with(A).read`. */
export function dropWrite(workspace: Workspace, { node }: Term): Edit[] | undefined {
  for (let call = callTaking(node); call?.arguments?.length === 1; call = callTaking(call)) {
    const word = accessOn(call);
    if (word && ts.isPropertyAccessExpression(word) && lastName(word) === 'write') {
      // Without `write`, an engine may not both read and create a component.
      const engine = ts.findAncestor(word, ts.isClassLike) ?? word;
      const creates = namesWithin(engine, 'create').some(({ parent }) => !callOf(parent));
      return creates ? undefined : [replaceNode(word.name, 'read')];
    }
    const callee = valueOf(workspace, call.expression);
    if (callee?.kind === 'library' && callee.name === 'write') return unwrapCall(call);
  }
  return undefined;
}

import ts from 'typescript';
import {
  accessOn,
  appendItem,
  argumentsOf,
  callTaking,
  contains,
  declaredName,
  insertAt,
  isCall,
  lastName,
  removeItem,
  replaceNode,
  termObjectOf,
  unwrap,
  valueOf,
  type Edit,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

/** The edits that take a term out of its view, where its form allows it. */
export function removeTerm(view: View, term: Term): Edit[] | undefined {
  const shape = termObjectOf(view);
  const property = shape?.properties.find((one) => contains(one, term.node));
  if (shape && property) return [removeItem(shape.properties, property)];
  const list = callTaking(term.node)?.arguments;
  return list && list.length > 1 ? [removeItem(list, term.node)] : undefined;
}

/** The edits that keep a keyed term as a filter, so that the view matches the same entities. */
export function moveTermToFilter(view: View, term: Term): Edit[] | undefined {
  const shape = termObjectOf(view);
  const removal = removeTerm(view, term);
  if (!shape || !removal || !isCall(view.node) || term.presence !== 'required') return undefined;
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
    if (word && ts.isPropertyAccessExpression(word) && lastName(word) === 'write')
      return [replaceNode(word.name, 'read')];
    const callee = valueOf(workspace, call.expression);
    if (callee?.kind === 'library' && callee.name === 'write')
      return [replaceNode(call, call.arguments[0]!.getText())];
  }
  return undefined;
}

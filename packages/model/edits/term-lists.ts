import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { originalNameOf } from '../ecs/wrappers.ts';
import type { Workspace } from '../files/workspace.ts';
import {
  argumentsOf,
  bindingOf,
  callTaking,
  contains,
  isCall,
  nameNodeOf,
  textOf,
  wrapped,
} from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import type { Dialect, View } from '../vocabulary/values.ts';
import { appendItem, insertAt, type Edit } from './edit.ts';
import type { Mention } from './imports.ts';
import { receiverOfBinding } from './query-readers.ts';

type TermList = [items: ts.NodeArray<ts.Node>, owner: ts.Node];

/** Whether a call takes any number of required terms, and nothing after them. */
function takesMoreTerms(
  workspace: Workspace,
  call: ts.CallExpression,
  { modules, phrasebook }: Dialect,
): boolean {
  const callee = calleeOf(workspace, call);
  if (callee || modules.length === 0) return callee?.parameters.at(-1)?.dotDotDotToken !== undefined;
  const place = entryOf(phrasebook.termPlaces, originalNameOf(workspace, call.expression) ?? '');
  return place?.presence === 'required' && !place.isList && valueOf(workspace, call)?.kind !== 'terms';
}

/** A list of alternatives with one item requires it, yet would not require a second. */
function listsRequiredTerms(workspace: Workspace, list: ts.Node, { phrasebook }: Dialect): boolean {
  const taker = callTaking(list);
  const word = taker ? originalNameOf(workspace, taker.expression) : textOf(nameNodeOf(list));
  const presence = entryOf(phrasebook.termPlaces, word ?? '')?.presence ?? 'required';
  const parameter =
    taker && calleeOf(workspace, taker)?.parameters[argumentsOf(taker).indexOf(list as ts.Expression)];
  return presence === 'required' && !(parameter?.type && ts.isTupleTypeNode(parameter.type));
}

/** The last array or call in the view's own text that lists required terms. A term at its end moves no other. */
function requiredListOf(workspace: Workspace, view: View): TermList | undefined {
  for (const { presence, node } of view.terms.toReversed()) {
    if (presence !== 'required' || !contains(view.node, node)) continue;
    const { parent } = wrapped(node);
    if (ts.isArrayLiteralExpression(parent) && listsRequiredTerms(workspace, parent, view.dialect))
      return [parent.elements, parent];
    if (ts.isCallExpression(parent) && takesMoreTerms(workspace, parent, view.dialect))
      return [parent.arguments, parent];
  }
  return undefined;
}

/** The edits that keep a written type such as `Query<typeof A>` true, or `undefined` if that cannot be done. */
function typeEditsFor(workspace: Workspace, view: View, text: string): Edit[] | undefined {
  const binding = bindingOf(view.node);
  const declared =
    binding && (receiverOfBinding(workspace, binding) as ts.VariableDeclaration | undefined)?.type;
  const given = isCall(view.node) ? (view.node.typeArguments ?? []) : [];
  const names = view.terms.map(({ component }) => component.name);
  const termsIn = (type: ts.Node): ts.Node[] => {
    if (names.includes(textOf(type) ?? '')) return [type];
    const found: ts.Node[] = [];
    type.forEachChild((child) => void found.push(...termsIn(child)));
    return found;
  };
  if (given.flatMap(termsIn).length > 0) return undefined;
  const last = declared && termsIn(declared).at(-1);
  if (!last) return [];
  const query = ts.findAncestor(last, ts.isTypeQueryNode);
  const union = query && (ts.isUnionTypeNode(query.parent) ? query.parent : query);
  const isOnlyArgument =
    union?.parent === declared && ts.isTypeReferenceNode(declared) && declared.typeArguments?.length === 1;
  return isOnlyArgument ? [insertAt(union, union.end, ` | typeof ${text}`)] : undefined;
}

/** The edits that put a term at the end of a view's list, or `undefined` if its form does not allow it. */
export function addListedTerm(
  workspace: Workspace,
  view: View,
  { text, edits }: Mention,
): Edit[] | undefined {
  const list = requiredListOf(workspace, view);
  const ofType = list && typeEditsFor(workspace, view, text);
  return ofType && [...edits, ...ofType, appendItem(...list, text)];
}

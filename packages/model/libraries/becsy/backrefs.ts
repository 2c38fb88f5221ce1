import ts from 'typescript';
import { memoizedByNode } from '../../files/memo.ts';
import { declarationFor } from '../../names/exports.ts';
import { referencesTo } from '../../names/scopes.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callTaking,
  declaredName,
  isNullish,
  lastName,
  textOf,
  unwrap,
} from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { usagesOf } from '../../values/usages.ts';
import { groupedBy } from '../../files/lists.ts';
import type { Component, LibraryCall, Use } from '../../vocabulary/values.ts';
import { libraryNameOf } from './component-classes.ts';

// To set a ref also changes the `backrefs` of the entity that it points at.

export function isBackrefs(use: Use): boolean {
  return libraryNameOf(use, use.node)?.endsWith('.backrefs') ?? false;
}

const MENTIONS_BACKREFS = /\bbackrefs\b/;

/** The calls that declare backrefs to a component, by the name of its field. */
const declarationsFor = memoizedByNode((workspace, type: ts.Node) => {
  const calls = usagesOf(workspace, declarationFor(type), MENTIONS_BACKREFS)
    .flatMap((usage) => callTaking(usage) ?? [])
    .filter((call) => lastName(call.expression) === 'backrefs');
  return groupedBy(calls, (call) => textOf(argumentsOf(call)[1]));
}, new Map());

/** The fields to which a call, or code that holds its result, gives a value. */
function fieldsSetBy({ node, args }: LibraryCall, mention: ts.Node): (string | undefined)[] {
  if (lastName(node.expression) !== 'write') {
    const next = args[args.indexOf(mention as ts.Expression) + 1];
    const values = next && unwrap(next);
    const properties = values && ts.isObjectLiteralExpression(values) ? values.properties : [];
    return properties
      .filter((one) => !ts.isPropertyAssignment(one) || !isNullish(one.initializer))
      .map(declaredName);
  }
  const variable = bindingOf(node);
  return (variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [node])
    .flatMap((data) => accessOn(data) ?? [])
    .filter(assignmentTo)
    .map(lastName);
}

/** Where several components list the same ref, its target may have any one of them. */
export function backrefsChangedBy(call: LibraryCall, mention: ts.Node, source: Component): Component[] {
  const { workspace } = call;
  return fieldsSetBy(call, mention).flatMap((field) => {
    const [only, other] = (field !== undefined && declarationsFor(workspace, source.node).get(field)) || [];
    const holder =
      only && !other && isBackrefs({ ...call, node: only })
        ? ts.findAncestor(only, ts.isClassLike)
        : undefined;
    const value = holder && valueOf(workspace, holder);
    return value?.kind === 'component' ? [value.component] : [];
  });
}

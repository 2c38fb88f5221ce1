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
  lastName,
  textOf,
  unwrap,
} from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { usagesOf } from '../../values/usages.ts';
import { groupedBy } from '../../files/lists.ts';
import type { Update } from '../../vocabulary/declarations.ts';
import type { Component, LibraryCall, Use } from '../../vocabulary/values.ts';
import { libraryNameOf } from './component-classes.ts';

// To set a ref also changes the `backrefs` of the entity that it points at.

export function isBackrefs(use: Use): boolean {
  return libraryNameOf(use, use.node)?.endsWith('.backrefs') ?? false;
}

const MENTIONS_BACKREFS = /\bbackrefs\b/;

/** The calls that declare backrefs to a component, by the name of its field. */
const declarationsFor = memoizedByNode(
  (workspace, type: ts.Node): ReadonlyMap<string | undefined, readonly ts.Node[]> => {
    const calls = usagesOf(workspace, declarationFor(type), MENTIONS_BACKREFS)
      .flatMap((usage) => callTaking(usage) ?? [])
      .filter((call) => lastName(call.expression) === 'backrefs');
    return groupedBy(calls, (call) => textOf(argumentsOf(call)[1]));
  },
  new Map(),
);

/** The values that a call, or code that holds its result, gives to fields. */
function valuesSetBy(
  { node, args }: LibraryCall,
  mention: ts.Node,
): [field: string | undefined, value: ts.Node][] {
  if (lastName(node.expression) !== 'write') {
    const next = args[args.indexOf(mention as ts.Expression) + 1];
    const values = next && unwrap(next);
    const properties = values && ts.isObjectLiteralExpression(values) ? values.properties : [];
    return properties.map((one) => [
      declaredName(one),
      ts.isPropertyAssignment(one) ? one.initializer : (one.name ?? one),
    ]);
  }
  const variable = bindingOf(node);
  return (variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [node])
    .flatMap((data) => assignmentTo(accessOn(data) ?? data) ?? [])
    .map(({ left, right }) => [lastName(left), right]);
}

export function backrefsChangedBy(
  call: LibraryCall,
  mention: ts.Node,
  source: Component,
): Update<Component>[] {
  const { workspace } = call;
  return valuesSetBy(call, mention).flatMap(([field, entity]) => {
    const declarations = field === undefined ? undefined : declarationsFor(workspace, source.node).get(field);
    return (declarations ?? []).flatMap((node) => {
      const holder = isBackrefs({ ...call, node }) ? ts.findAncestor(node, ts.isClassLike) : undefined;
      const value = holder && valueOf(workspace, holder);
      return value?.kind === 'component' ? [{ entity, component: value.component }] : [];
    });
  });
}

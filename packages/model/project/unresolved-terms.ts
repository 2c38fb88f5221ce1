import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import { isReference } from '../names/scopes.ts';
import { isCall, isFunction, receiverOf, unwrap } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { memberOrigin } from '../values/members.ts';
import { originOfName } from '../values/origins.ts';
import type { View } from '../vocabulary/values.ts';
import { catalogOfFile } from './catalog.ts';

/** An import that leads nowhere, and from which queries take terms. */
export interface UnresolvedImport {
  /** The file that has the import: the query's own, or a barrel on the way. */
  readonly path: string;
  readonly specifier: string;
  /** As the queries spell them. */
  readonly names: readonly string[];
}

/** Where a view lists its terms. The world that it is asked of is no part of that. */
function termListsOf(workspace: Workspace, node: ts.Node): ts.Node[] {
  if (!isCall(node)) return [node];
  const receiver = receiverOf(node);
  const earlier = receiver && isCall(unwrap(receiver)) ? termListsOf(workspace, unwrap(receiver)) : [];
  const isWorld = (one: ts.Node): boolean =>
    valueOf(workspace, one)?.kind === 'world' || (ts.isIdentifier(one) && /world$/i.test(one.text));
  return [...earlier, ...(node.arguments ?? []).filter((one) => !isWorld(one))];
}

/** The imports that views name in their terms, and that cannot be resolved. */
export function unresolvedImportsOf(workspace: Workspace, views: readonly View[]): UnresolvedImport[] {
  const found = new Map<string, UnresolvedImport>();
  // A work list, as a term can stand in a constant that the query names.
  const lists = new Set(views.flatMap(({ node }) => termListsOf(workspace, node)));
  for (const list of lists) {
    for (const name of within(list, 'identifiers')) {
      const { parent } = name;
      const origin = isReference(name)
        ? originOfName(workspace, name)
        : ts.isPropertyAccessExpression(parent)
          ? memberOrigin(workspace, valueOf(workspace, parent.expression), name.text)
          : undefined;
      if (!origin) continue;
      if (!isForeign(origin)) {
        const value = ts.isVariableDeclaration(origin) ? origin.initializer : undefined;
        const kind = value && valueOf(workspace, origin)?.kind;
        const mayHoldTerms = kind === undefined || kind === 'collection' || kind === 'terms';
        if (value && mayHoldTerms && !isFunction(value)) lists.add(value);
      } else if (origin.unresolvedIn !== undefined) {
        const { unresolvedIn: path, specifier } = origin;
        const key = `${path}\0${specifier}`;
        found.set(key, {
          path,
          specifier,
          names: [...new Set([...(found.get(key)?.names ?? []), name.text])],
        });
      }
    }
  }
  return [...found.values()];
}

/** The same for all the views of some files. */
export function unresolvedTermImports(workspace: Workspace, paths: readonly string[]): UnresolvedImport[] {
  return unresolvedImportsOf(
    workspace,
    paths.flatMap((path) => catalogOfFile(workspace, path).views),
  );
}

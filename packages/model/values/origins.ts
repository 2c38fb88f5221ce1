import type ts from 'typescript';
import { dialectOfModule, entryOf, ownsModule } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isForeign, isImported, originOf, type Foreign, type Origin } from '../names/imports.ts';
import { declarationOf, type Meaning } from '../names/scopes.ts';
import type { LibraryValue, Value } from '../vocabulary/values.ts';
import { valueOf } from './ask.ts';

export function libraryValue(
  workspace: Workspace,
  { specifier, name }: Foreign,
  place: ts.Node,
): LibraryValue | undefined {
  const newest = specifier === '' ? undefined : dialectOfModule(workspace, specifier);
  if (!newest) return undefined;
  const dialect = dialectsAround(workspace, place).find((one) => ownsModule(one, specifier)) ?? newest;
  return { kind: 'library', dialect, name };
}

/** The value of what a name leads to. `place` is where the name is used. */
export function valueOfOrigin(
  workspace: Workspace,
  origin: Origin | undefined,
  place: ts.Node,
): Value | undefined {
  if (!origin) return undefined;
  if (!isForeign(origin)) return valueOf(workspace, origin);
  const exported = libraryValue(workspace, origin, place);
  if (!exported) return { kind: 'foreign', ...origin };
  // An export can be a world or a component that the library has made itself.
  const { dialect, name } = exported;
  return (
    entryOf(dialect.properties, name)?.({ workspace, dialect, node: place, self: undefined }) ?? exported
  );
}

const originOfDeclaration = {
  value: memoizedByNode((workspace, node: ts.Node) => originOf(workspace, node, 'value'), undefined),
  type: memoizedByNode((workspace, node: ts.Node) => originOf(workspace, node, 'type'), undefined),
};

/** Where an identifier's name comes from. A name that nothing declares is a global. */
export function originOfName(
  workspace: Workspace,
  name: ts.Identifier,
  meaning: Meaning = 'value',
): Origin | undefined {
  const declaration = declarationOf(name, meaning);
  if (!declaration) return { specifier: '', name: name.text };
  return isImported(declaration) ? originOfDeclaration[meaning](workspace, declaration) : declaration;
}

import ts from 'typescript';
import { dialectOfModule, entryOf, isLibraryGlobal, ownsModule } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { isForeign, isImported, originOf, type Foreign, type Origin } from '../names/imports.ts';
import { declarationOf, type Meaning } from '../names/scopes.ts';
import { scriptDeclarationOf } from '../names/shared-scope.ts';
import type { LibraryValue, Value } from '../vocabulary/values.ts';
import { valueOf } from './ask.ts';

export function libraryValue(
  workspace: Workspace,
  { specifier, name }: Foreign,
  place: ts.Node,
): LibraryValue | undefined {
  if (specifier === '') {
    const dialect =
      isLibraryGlobal(workspace, name) && dialectsAround(workspace, place).find((one) => one.global === name);
    return dialect ? { kind: 'library', dialect, name: '' } : undefined;
  }
  const newest = dialectOfModule(workspace, specifier);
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
  // It may be anything of the project's, under any name.
  if (origin.unresolvedIn !== undefined) return undefined;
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

function isAmbient(declaration: ts.Node): boolean {
  return (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient) !== 0;
}

/** Where an identifier's name comes from. A name that nothing declares is a global. */
export function originOfName(
  workspace: Workspace,
  name: ts.Identifier,
  meaning: Meaning = 'value',
): Origin | undefined {
  const declaration = declarationOf(name, meaning);
  if (!declaration) return scriptDeclarationOf(workspace, name) ?? { specifier: '', name: name.text };
  if (isLibraryGlobal(workspace, name.text) && isAmbient(declaration))
    return { specifier: '', name: name.text };
  return isImported(declaration) ? originOfDeclaration[meaning](workspace, declaration) : declaration;
}

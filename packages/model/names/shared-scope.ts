import ts from 'typescript';
import { handedDetours } from '../dialects/detours.ts';
import { isLibraryGlobal } from '../dialects/handed.ts';
import { memoized } from '../files/memo.ts';
import { projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { treeOf } from '../syntax/parse.ts';
import { bareNamesOf } from './bare-copies.ts';
import type { Origin } from './imports.ts';
import { specifiersOf } from './requests.ts';
import { lookUp } from './scopes.ts';

// The classic scripts of a page share their top level.

const isOnGlobals = memoized(
  (workspace, root: string): boolean =>
    [...handedDetours.of(workspace).ofProject(workspace, root).values()].some(
      ({ globals }) => globals.length > 0,
    ),
  false,
);

const sharedByKey = memoized((workspace, key: string): ts.Node | undefined => {
  const [root = '', name = ''] = key.split('\0');
  const declarations = textIndexOf(workspace, root)
    .mentioning(name)
    .filter(
      (path) =>
        specifiersOf(workspace, path).length === 0 && !handedDetours.of(workspace).isCopy(workspace, path),
    )
    .flatMap((path) => {
      const tree = treeOf(workspace, path);
      return (tree && !ts.isExternalModule(tree) && !tree.isDeclarationFile && lookUp(tree, name)) || [];
    });
  return declarations.length === 1 ? declarations[0] : undefined;
}, undefined);

/** Where another script declares a name, if just one does, in a project that takes its library from a global. */
export function scriptDeclarationOf(workspace: Workspace, name: ts.Identifier): Origin | undefined {
  const tree = name.getSourceFile();
  if (ts.isExternalModule(tree) || isLibraryGlobal(workspace, name.text)) return undefined;
  const root = projectRootOf(workspace, tree.fileName);
  if (!isOnGlobals(workspace, root)) return undefined;
  const specifier = bareNamesOf(workspace, root).get(name.text);
  const shared = sharedByKey(workspace, `${root}\0${name.text}`);
  return shared ?? (specifier === undefined ? undefined : { specifier, name: name.text });
}

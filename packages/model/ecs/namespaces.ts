import ts from 'typescript';
import { configAt, matchesGlobs } from '../config/load.ts';
import { baseName, directoryOf, relativePath, stemOf } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf } from '../syntax/nodes.ts';

const KIND_FOLDERS = {
  components: /(?:^|[-_.])(?:components?|traits?)$/i,
  engines: /(?:^|[-_.])(?:engines|systems?)$/i,
  views: /(?:^|[-_.])(?:views|queries)$/i,
  services: /(?:^|[-_.])services?$/i,
};

/** Whether the file's own name, its folder's or the one above says that it holds this kind of thing. */
export function isInKindFolder(path: string, kind: keyof typeof KIND_FOLDERS): boolean {
  const folder = directoryOf(path);
  return [stemOf(path), baseName(folder), baseName(directoryOf(folder))].some((name) =>
    KIND_FOLDERS[kind].test(name),
  );
}

export interface Namespace {
  /** Unique in the workspace. A nested namespace's id extends its parent's by `/` and a name. */
  readonly id: string;
  /** Relative to the project, without a leading `src`. Empty for the project's top. */
  readonly name: string;
}

function namespaceOfFile(workspace: Workspace, path: string): string {
  const root = projectRootOf(workspace, path);
  const overrides = Object.entries(configAt(workspace, path).namespaces ?? {});
  const override = overrides.find(([, globs]) => matchesGlobs(workspace, path, globs));
  if (override) return override[0];
  const kinds = [KIND_FOLDERS.components, KIND_FOLDERS.engines, KIND_FOLDERS.views];
  const folders = relativePath(root, path).split('/').slice(0, -1);
  return folders
    .filter((folder, index) => !(index === 0 && folder === 'src') && !kinds.some((kind) => kind.test(folder)))
    .join('/');
}

/** The feature folder that a node belongs to, with the `namespace` blocks around it. */
export function namespaceOf(workspace: Workspace, node: ts.Node): Namespace {
  const blocks: string[] = [];
  for (let outer = node.parent as ts.Node | undefined; outer; outer = outer.parent) {
    if (ts.isModuleDeclaration(outer) && ts.isIdentifier(outer.name)) blocks.unshift(outer.name.text);
  }
  const name = [namespaceOfFile(workspace, pathOf(node)), ...blocks].filter((part) => part !== '').join('/');
  const root = projectRootOf(workspace, pathOf(node));
  return { id: `${root}:${name && '/'}${name}`, name };
}

/** Whether code in `user` may use what `owner` declares: it is the same namespace, or nested in it. */
export function mayUse(user: Namespace, owner: Namespace): boolean {
  return user.id === owner.id || user.id.startsWith(`${owner.id}/`);
}

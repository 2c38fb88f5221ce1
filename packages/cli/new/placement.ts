import type ts from 'typescript';
import {
  baseName,
  directoryOf,
  joinPath,
  namespaceOf,
  pathOf,
  stemOf,
  type Workspace,
} from '../../model/index.ts';
import { absolute } from '../files/places.ts';
import { fileStemLike, mostCommon } from './style.ts';

export interface Surroundings {
  readonly workspace: Workspace;
  readonly root: string;
  /** The project's declarations of the kind that is wanted. */
  readonly peers: readonly ts.Node[];
  /** Those of every kind. */
  readonly all: readonly ts.Node[];
}

const folderOf = (node: ts.Node): string => directoryOf(pathOf(node));

function folderFor({ workspace, root, peers, all }: Surroundings, namespace: string | undefined): string {
  const source = workspace.entries(joinPath(root, 'src')) ? joinPath(root, 'src') : root;
  const here = absolute('.');
  if (namespace === undefined && here !== root && here !== source && baseName(here) !== 'src') return here;
  const name = namespace ?? '';
  const isInNamespace = (node: ts.Node): boolean => namespaceOf(workspace, node).name === name;
  const beside = mostCommon(peers.filter(isInNamespace).map(folderOf));
  if (beside) return beside;

  // A folder such as `systems` adds nothing to the name of its namespace.
  const kindFolderOf = (node: ts.Node): string => {
    const folder = baseName(folderOf(node));
    const isPlain =
      [root, source].includes(folderOf(node)) || baseName(namespaceOf(workspace, node).name) === folder;
    return isPlain ? '' : folder;
  };
  const own = joinPath(source, name);
  // The config can give a namespace a name that is not its folder's.
  const home = workspace.entries(own) ? own : (mostCommon(all.filter(isInNamespace).map(folderOf)) ?? own);
  return joinPath(home, home === own ? (mostCommon(peers.map(kindFolderOf)) ?? '') : '');
}

/** Where the project would keep a new declaration, without the file's extension. */
export function placeFor(surroundings: Surroundings, namespace: string | undefined, name: string): string {
  const { peers, all } = surroundings;
  const stems = [...new Set((peers.length > 0 ? peers : all).map(pathOf))].map(stemOf);
  return joinPath(folderFor(surroundings, namespace), fileStemLike(stems, name));
}

import { memoized } from '../files/memo.ts';
import { projectRootOf } from '../files/project.ts';
import { steady } from '../files/steady.ts';
import type { Workspace } from '../files/workspace.ts';
import { specifiersOf } from './requests.ts';
import { copiesIn, vendoredLibraryAt } from './vendored.ts';

// A library's copy with its exports cut off can be loaded by a `<script>` tag, and all its names are then globals.

const EXPORTS = /^export\b|\bexports\b/m;
const DECLARATION = /^(?:class|function|const|var) (\w+)/gm;

/** A class that is extended or made. */
export const USES_CLASS = /\b(?:extends|new)\s+([A-Z]\w*)/;

/** The names that such copies declare in a project, each with its package. */
export const bareNamesOf = steady(
  (workspace, root): ReadonlyMap<string, string> =>
    new Map(
      copiesIn(workspace, root).flatMap((path) => {
        const text = workspace.text(path) ?? '';
        const { specifier } = vendoredLibraryAt(workspace, root, path)!;
        const declared = EXPORTS.test(text) ? [] : [...text.matchAll(DECLARATION)];
        return declared.map(([, name]) => [name!, specifier] as const);
      }),
    ),
  new Map<string, string>(),
);

/** The packages whose classes a classic script uses in that way. */
export const bareLibrariesOf = memoized((workspace: Workspace, path: string): readonly string[] => {
  const names = bareNamesOf(workspace, projectRootOf(workspace, path));
  if (names.size === 0 || specifiersOf(workspace, path).length > 0) return [];
  const uses = [...(workspace.text(path) ?? '').matchAll(new RegExp(USES_CLASS, 'g'))];
  return [...new Set(uses.flatMap(([, name]) => names.get(name!) ?? []))];
}, []);

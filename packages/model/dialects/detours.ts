import { cachedOn } from '../files/memo.ts';
import { Seam } from '../files/seam.ts';
import { matchesCode, textIndexOf, type TextIndex } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { knownDialects, ownDialect } from './handed.ts';

/** How a file reaches libraries other than by their names: by an alias, an address, a copy or a global. */
export interface Detour {
  readonly imports: readonly {
    readonly written: string;
    readonly specifier: string;
    readonly version: string | undefined;
  }[];
  /** The packages whose global it uses. */
  readonly globals: readonly string[];
  /** The sources of the dialects' patterns that it would match with ordinary imports. */
  readonly signs: readonly string[];
}

export interface Detours {
  ofFile(workspace: Workspace, path: string): Detour | undefined;
  ofProject(workspace: Workspace, root: string): ReadonlyMap<string, Detour>;
  /** The files of a project that are a library's own code. */
  copiesIn(workspace: Workspace, root: string): readonly string[];
  isCopy(workspace: Workspace, path: string): boolean;
}

/** To find them takes configs and names, which a higher layer reads. */
export const handedDetours = new Seam<Detours>();

const librarySignsOf = cachedOn(
  (workspace: Workspace): ReadonlySet<RegExp | undefined> =>
    new Set(
      knownDialects(workspace)
        .filter((dialect) => dialect !== ownDialect(workspace))
        .flatMap(({ evidence, laterEvidence }) => [evidence, laterEvidence]),
    ),
);

/** A project's text as evidence: a detour counts as an ordinary import, and a library's copy is not the project's code. */
export function evidenceIndexOf(workspace: Workspace, root: string): Pick<TextIndex, 'matchingCode'> {
  const index = textIndexOf(workspace, root);
  const detours = handedDetours.of(workspace);
  return {
    matchingCode(pattern) {
      const paths = new Set(index.matchingCode(pattern));
      if (librarySignsOf(workspace).has(pattern)) {
        for (const [path, { signs }] of detours.ofProject(workspace, root))
          if (signs.includes(pattern.source)) paths.add(path);
      }
      if (paths.size > 0) for (const path of detours.copiesIn(workspace, root)) paths.delete(path);
      return paths;
    },
  };
}

/** The same for one file, which may be unsaved or ignored. */
export function fileShows(workspace: Workspace, path: string, pattern: RegExp): boolean {
  return (
    matchesCode(pattern, workspace.text(path) ?? '') ||
    handedDetours.of(workspace).ofFile(workspace, path)?.signs.includes(pattern.source) === true
  );
}

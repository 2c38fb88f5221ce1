import type { Finding } from '../../../rules/index.ts';
import type { Edit, Workspace } from '../../model/index.ts';
import { Failure } from '../failure.ts';
import { merged, spliced, type Splice } from '../files/splice.ts';
import { writeText } from '../files/write.ts';
import { warn } from '../terminal.ts';

/** As in ESLint. It ends fixes that undo each other. */
const MAX_PASSES = 10;

/** The edits as one, if they all lie in the finding's own file. */
export function localSplice(
  { path }: Finding,
  text: string,
  edits: readonly Edit[] | undefined,
): Splice | undefined {
  return edits?.length && edits.every((edit) => edit.path === path) ? merged(text, edits) : undefined;
}

/** A fix that touches an earlier one waits for the next pass. */
function applyFixes(text: string, findings: readonly Finding[]): string {
  const fixes = findings.flatMap((finding) => localSplice(finding, text, finding.fix) ?? []);
  const apart: Splice[] = [];
  for (const fix of fixes.sort((a, b) => a.start - b.start)) {
    if (fix.start > (apart.at(-1)?.end ?? -1)) apart.push(fix);
  }
  return spliced(text, apart);
}

/** Fixes in memory until nothing is left to fix, then writes once. Says whether the file changed. */
export function fixFile(workspace: Workspace, path: string, find: () => readonly Finding[]): boolean {
  const original = workspace.text(path) ?? '';
  let text = original;
  try {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const fixed = applyFixes(text, find());
      if (fixed === text) break;
      workspace.open(path, (text = fixed));
    }
    if (text !== original) writeText(path, original, text);
    return text !== original;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    warn(`${error.message} Its findings stay.`);
    return false;
  } finally {
    workspace.close(path);
  }
}

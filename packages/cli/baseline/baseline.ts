import { existsSync } from 'node:fs';
import {
  diskHost,
  directoryOf,
  joinPath,
  projectRootOf,
  relativePath,
  type Workspace,
} from '../../model/index.ts';
import type { Problem } from '../check/report.ts';
import { Failure } from '../failure.ts';
import { absolute, findUp, shown } from '../files/places.ts';
import { withLineEndsOf } from '../files/splice.ts';
import { writeText } from '../files/write.ts';
import { parseBaseline, printBaseline, type Entry } from './format.ts';
import { matchEntries } from './match.ts';

export const BASELINE_FILE = 'tenet.baseline.json';

/** Whether this run would have found the finding again, if it were still there. */
export type Reach = (path: string, ruleId: string) => boolean;

export interface Comparison {
  readonly accepted: ReadonlySet<Problem>;
  /** Stored findings that this run looked for and did not find. */
  readonly goneCount: number;
  /** Stores the accepted findings, or all of them, beside those out of this run's reach. */
  save(which: 'accepted' | 'all'): void;
}

/** The findings that a project has accepted. */
export class Baseline {
  readonly #text: string | undefined;
  readonly entries: readonly Entry[];

  constructor(readonly path: string) {
    this.#text = diskHost.readFile(path);
    if (this.#text === undefined && existsSync(path)) {
      throw new Failure(`Cannot read the baseline ${shown(path)}.`);
    }
    this.entries = this.#text === undefined ? [] : parseBaseline(shown(path), this.#text);
  }

  /** The nearest baseline at or above the current folder, or else a new one at the top of its project. */
  static nearest(workspace: Workspace): Baseline {
    const beside = joinPath(projectRootOf(workspace, absolute(BASELINE_FILE)), BASELINE_FILE);
    return new Baseline(findUp(absolute('.'), [BASELINE_FILE]) ?? beside);
  }

  get exists(): boolean {
    return this.#text !== undefined;
  }

  compare(problems: readonly Problem[], reaches: Reach): Comparison {
    const folder = directoryOf(this.path);
    const current = problems.map(({ path, fingerprint }): Entry => ({
      file: relativePath(folder, path).normalize(),
      ...fingerprint,
    }));
    const isGone = (file: string): boolean =>
      ['NFC', 'NFD'].every((form) => !existsSync(joinPath(folder, file.normalize(form))));
    const pairs = matchEntries(current, this.entries, isGone);
    const used = new Set(pairs.values());
    const unused = this.entries.filter((entry) => !used.has(entry));
    const unjudged = unused.filter(({ file, rule }) => !reaches(joinPath(folder, file), rule));
    return {
      accepted: new Set(problems.filter((_, index) => pairs.has(current[index]!))),
      goneCount: unused.length - unjudged.length,
      save: (which) => this.#save([...unjudged, ...(which === 'all' ? current : pairs.keys())]),
    };
  }

  #save(entries: readonly Entry[]): void {
    const text = printBaseline(entries);
    // A formatter may have laid the file out anew, which is no reason to touch it.
    if (this.exists && text === printBaseline(this.entries)) return;
    writeText(this.path, this.#text, withLineEndsOf(this.#text ?? '', text));
  }
}

import { diskHost, createWorkspace, type Workspace } from '../../packages/model/index.ts';

/** Looking for changed files may take at most one part in this many of the time. */
const REFRESH_SHARE = 50;

/**
 * The workspace that all lint runs of a process share. ESLint says neither when a run begins nor
 * which files have changed, so the disk is checked when a file comes round again, which shows a new
 * run, and otherwise as often as that is cheap.
 */
export class SharedWorkspace {
  readonly #workspace = createWorkspace(diskHost);
  readonly #seen = new Set<string>();
  #openPath: string | undefined;
  #nextRefresh = 0;

  /** The workspace, with `text` in place of the file until the next call. */
  withFile(path: string, text: string): Workspace {
    const workspace = this.#workspace;
    if (this.#openPath !== undefined && this.#openPath !== path) {
      workspace.close(this.#openPath);
      this.#openPath = undefined;
    }
    const isNewRun = this.#seen.has(path);
    if (isNewRun) this.#seen.clear();
    this.#seen.add(path);
    const start = performance.now();
    if (isNewRun || start >= this.#nextRefresh) {
      workspace.refresh();
      this.#nextRefresh = start + (performance.now() - start) * REFRESH_SHARE;
    }
    this.#openPath = workspace.text(path) === text ? this.#openPath : path;
    if (this.#openPath === path) workspace.open(path, text);
    return workspace;
  }
}

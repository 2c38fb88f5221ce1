import ts from 'typescript';
import { prepareCompletions } from '../assist/index.ts';
import {
  CONFIG_FILE,
  dialectsAt,
  diskHost,
  joinPath,
  normalizePath,
  projectRootOf,
  type Workspace,
} from '../model/index.ts';
import { ProjectFiles } from './project-files.ts';
import { isEnabled, type Feature, type Settings } from './settings.ts';

/** A file of the program, with a workspace that is up to date. */
export interface Subject {
  readonly files: ProjectFiles;
  readonly workspace: Workspace;
  readonly path: string;
}

/** Milliseconds without a completion after which the user is taken to have paused. */
const PAUSE = 500;
/** The longest that reading ahead keeps a request waiting, in milliseconds. */
const SLICE = 8;

/** The plugin's state for one project. */
export class Session {
  readonly #info: ts.server.PluginCreateInfo;
  readonly #settings: Settings;
  readonly #files: ProjectFiles;
  readonly #configs = new Map<string, { version: string | undefined; watcher: ts.FileWatcher }>();
  #refreshTimer: NodeJS.Timeout | undefined;
  #readingTimer: NodeJS.Timeout | undefined;

  constructor(info: ts.server.PluginCreateInfo, settings: Settings) {
    this.#info = info;
    this.#settings = settings;
    this.#files = new ProjectFiles(this.#isInferred ? [] : [info.project.getCurrentDirectory()]);
  }

  get #isInferred(): boolean {
    return this.#info.project.projectKind === ts.server.ProjectKind.Inferred;
  }

  /** Tenet's answer, or `own`, which is TypeScript's, if the feature is off or anything goes wrong. */
  answer<Result>(
    feature: Feature,
    fileName: string,
    own: Result,
    extend: (subject: Subject) => Result,
  ): Result {
    if (!isEnabled(this.#settings, feature)) return own;
    return this.#attempt(`${feature} in ${fileName}`, own, () => {
      const subject = this.#subjectFor(fileName, feature === 'completions');
      return subject ? extend(subject) : own;
    });
  }

  /** Uses the server's idle time to read what completions in this file will need, until the project changes. */
  readAhead(fileName: string): void {
    clearTimeout(this.#readingTimer);
    const subject = this.answer<Subject | undefined>('completions', fileName, undefined, (found) => found);
    if (!subject) return;
    const { workspace, path } = subject;
    const { project } = this.#info;
    const version = project.getProjectVersion();
    const read = (): boolean =>
      project.getProjectVersion() !== version ||
      dialectsAt(workspace, path).length === 0 ||
      prepareCompletions(workspace, path, SLICE);
    const next = (): void => {
      this.#readingTimer = setTimeout(() => this.#attempt('reading ahead', true, read) || next()).unref();
    };
    next();
  }

  dispose(): void {
    clearTimeout(this.#readingTimer);
    clearTimeout(this.#refreshTimer);
    for (const { watcher } of this.#configs.values()) watcher.close();
    this.#configs.clear();
  }

  #attempt<Result>(task: string, fallback: Result, run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      if (error instanceof ts.OperationCanceledException) throw error;
      const cause = error instanceof Error ? error.stack : String(error);
      this.#info.project.projectService.logger.msg(`Tenet failed on ${task}: ${cause}`, ts.server.Msg.Err);
      return fallback;
    }
  }

  #subjectFor(fileName: string, isUrgent: boolean): Subject | undefined {
    const files = this.#files;
    const program = this.#info.languageService.getProgram();
    const tree = program?.getSourceFile(fileName);
    if (!program || !tree || tree.fileName.includes('/node_modules/')) return undefined;
    files.follow(program);
    // A stray file can lie in a folder of any size, such as a home folder, which is then not worth a search.
    if (this.#isInferred && !files.showsEcs()) return undefined;
    const { workspace } = files;
    const path = normalizePath(tree.fileName);
    if (isUrgent) {
      clearTimeout(this.#refreshTimer);
      this.#refreshTimer = setTimeout(
        () => this.#attempt('a look at the disk', undefined, () => files.refresh()),
        PAUSE,
      ).unref();
    } else files.refresh();
    if (dialectsAt(workspace, path).length > 0)
      this.#followConfig(joinPath(projectRootOf(workspace, path), CONFIG_FILE));
    return { files, workspace, path };
  }

  /** tsserver knows nothing of Tenet's config, so it would not ask for findings again when that changes. */
  #followConfig(path: string): void {
    const { serverHost, project } = this.#info;
    const version = diskHost.version(path);
    const known = this.#configs.get(path);
    if (known && known.version !== version) this.#files.workspace.changed([path]);
    const watcher = known?.watcher ?? serverHost.watchFile(path, () => project.refreshDiagnostics(), 500);
    this.#configs.set(path, { version, watcher });
  }
}

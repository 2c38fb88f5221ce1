import type { EntryKind, Host } from './host.ts';
import { ancestorsOf, baseName, directoryOf, normalizePath } from './paths.ts';
import { Cell, Tracker, type Table } from './tracker.ts';

class Snapshot<Content> extends Cell {
  constructor(
    public version: string | undefined,
    public content: Content,
  ) {
    super();
  }
}

type Entries = ReadonlyMap<string, EntryKind> | undefined;

/**
 * The files as the model sees them, and all that it has worked out from them. A front end keeps
 * one and tells it what changes. Everything is computed on demand.
 */
export class Workspace {
  readonly tracker = new Tracker();
  readonly tables: Table[] = [];
  /** See `Seam`. */
  readonly handed: unknown[] = [];
  /** Grows with every change, so that a front end can tell whether to ask again. */
  revision = 0;

  readonly #files = new Map<string, Snapshot<string | undefined>>();
  readonly #directories = new Map<string, Snapshot<Entries>>();
  readonly #buffers = new Map<string, string>();
  readonly #listeners: ((paths: readonly string[]) => void)[] = [];

  /** `folders` serve as project roots for files with no package.json or other marker above them. */
  constructor(
    readonly host: Host,
    readonly folders: readonly string[] = [],
  ) {}

  /** Uses `text` in place of the file on disk, which need not exist, until `close`. */
  open(path: string, text: string): void {
    this.#buffers.set(normalizePath(path), text.replace(/^\uFEFF/, ''));
    this.changed([path]);
  }

  close(path: string): void {
    if (this.#buffers.delete(normalizePath(path))) this.changed([path]);
  }

  /** Promises that no file will change, which spares noting what each answer has read. */
  freeze(): void {
    this.tracker.isLinking = false;
  }

  /** Takes note of files or directories that were edited, created or deleted. */
  changed(paths: Iterable<string>): void {
    if (!this.tracker.isLinking) throw new Error('A frozen workspace cannot follow a change.');
    const before = this.revision;
    const normalized = Array.from(paths, normalizePath);
    for (const path of normalized) {
      this.#reloadFile(path);
      for (const directory of ancestorsOf(path)) this.#reloadDirectory(directory);
    }
    if (this.revision !== before) for (const listener of this.#listeners) listener(normalized);
  }

  /** Finds changes without being told, by asking the host for the version of all that was read. */
  refresh(): void {
    const stale: string[] = [];
    for (const snapshots of [this.#files, this.#directories]) {
      for (const [path, { version }] of snapshots) if (version !== this.host.version(path)) stale.push(path);
    }
    this.changed(stale);
  }

  text(path: string): string | undefined {
    let file = this.#files.get(path);
    if (!file) this.#files.set(path, (file = new Snapshot(this.host.version(path), this.#read(path))));
    this.tracker.read(file);
    return file.content;
  }

  entries(path: string): Entries {
    let directory = this.#directories.get(path);
    if (!directory) {
      directory = new Snapshot(this.host.version(path), this.host.readDirectory(path));
      this.#directories.set(path, directory);
    }
    this.tracker.read(directory);
    return directory.content;
  }

  isFile(path: string): boolean {
    return this.entries(directoryOf(path))?.get(baseName(path)) === 'file';
  }

  /** For what is kept up to date in place, and not computed anew. */
  onChange(listener: (paths: readonly string[]) => void): void {
    this.#listeners.push(listener);
  }

  #read(path: string): string | undefined {
    return this.#buffers.get(path) ?? this.host.readFile(path);
  }

  #reloadFile(path: string): void {
    const file = this.#files.get(path);
    if (!file) return;
    file.version = this.host.version(path);
    const text = this.#read(path);
    // A host that lends its trees rewrites them in place, even for an edit that was then undone.
    if (text !== file.content || this.host.syntaxTree) this.#replace(file, text);
  }

  #reloadDirectory(path: string): void {
    const directory = this.#directories.get(path);
    const version = directory && this.host.version(path);
    if (!directory || version === directory.version) return;
    directory.version = version;
    const entries = this.host.readDirectory(path);
    if (!haveSameEntries(entries, directory.content)) this.#replace(directory, entries);
  }

  #replace<Content>(snapshot: Snapshot<Content>, content: Content): void {
    snapshot.content = content;
    this.tracker.invalidate(snapshot);
    this.revision++;
  }
}

function haveSameEntries(a: Entries, b: Entries): boolean {
  if (!a || !b) return a === b;
  return a.size === b.size && [...a].every(([name, kind]) => b.get(name) === kind);
}

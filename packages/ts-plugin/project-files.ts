import ts from 'typescript';
import {
  allDialects,
  diskHost,
  normalizePath,
  createWorkspace,
  type Workspace,
  type Edit,
  type Host,
} from '../model/index.ts';

interface Lent {
  readonly path: string;
  readonly tree: ts.SourceFile;
  readonly version: string;
}

/** Looking for changes on disk may take at most one part in this many of the time. */
const REFRESH_SHARE = 20;

/** The model's workspace for one of tsserver's projects: the program's own trees, and the disk for the rest. */
export class ProjectFiles {
  readonly workspace: Workspace;
  readonly #byName = new Map<string, Lent>();
  readonly #byPath = new Map<string, Lent>();
  readonly #evidence = new WeakMap<ts.SourceFile, boolean>();
  #program: ts.Program | undefined;
  #versions = 0;
  #nextRefresh = 0;

  constructor(folders: readonly string[]) {
    const host: Host = {
      ...diskHost,
      readFile: (path) => this.#byPath.get(path)?.tree.text ?? diskHost.readFile(path),
      version: (path) => this.#byPath.get(path)?.version ?? diskHost.version(path),
      syntaxTree: (path) => this.#byPath.get(path)?.tree,
    };
    this.workspace = createWorkspace(host, folders);
  }

  /**
   * Must come before every question to the model. An edit makes a new tree out of the old one's nodes, and moves
   * them, so all that the model knows of the old tree is then wrong even where the text is the same.
   */
  follow(program: ts.Program): void {
    if (program === this.#program) return;
    const trees = program.getSourceFiles();
    const changed: string[] = [];
    for (const tree of trees) {
      const known = this.#byName.get(tree.fileName);
      if (known?.tree === tree) continue;
      const lent = {
        path: known?.path ?? normalizePath(tree.fileName),
        tree,
        version: `tree ${++this.#versions}`,
      };
      this.#byName.set(tree.fileName, lent);
      this.#byPath.set(lent.path, lent);
      changed.push(lent.path);
    }
    if (this.#byName.size > trees.length) {
      const names = new Set(trees.map(({ fileName }) => fileName));
      for (const [name, { path }] of this.#byName) {
        if (names.has(name)) continue;
        this.#byName.delete(name);
        this.#byPath.delete(path);
        changed.push(path);
      }
    }
    if (this.#program) this.workspace.changed(changed);
    this.#program = program;
  }

  /** Finds changes to what is not in the program, such as manifests, as often as that is cheap. */
  refresh(): void {
    const start = performance.now();
    if (start < this.#nextRefresh) return;
    this.workspace.refresh();
    this.#nextRefresh = start + (performance.now() - start) * REFRESH_SHARE;
  }

  /** Whether any of the program's own files looks like ECS code. It reads no other file. */
  showsEcs(): boolean {
    return [...this.#byName.values()].some(({ tree }) => {
      if (tree.isDeclarationFile) return false;
      if (!this.#evidence.has(tree))
        this.#evidence.set(
          tree,
          allDialects.some(({ evidence }) => evidence.test(tree.text)),
        );
      return this.#evidence.get(tree);
    });
  }

  treeAt(path: string): ts.SourceFile | undefined {
    return this.#byPath.get(path)?.tree;
  }

  /** `undefined` if one of the files is not in the program, since tsserver can change no other. */
  changesOf(edits: readonly Edit[]): ts.FileTextChanges[] | undefined {
    const paths = [...new Set(edits.map(({ path }) => path))];
    if (!paths.every((path) => this.#byPath.has(path))) return undefined;
    return paths.map((path) => ({
      fileName: this.treeAt(path)!.fileName,
      textChanges: edits
        .filter((edit) => edit.path === path)
        .sort((a, b) => a.start - b.start)
        .map(({ start, end, text }) => ({ span: ts.createTextSpanFromBounds(start, end), newText: text })),
    }));
  }
}

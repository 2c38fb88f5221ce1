export type ScaffoldKind = 'component' | 'engine' | 'descriptor';

export interface Scaffold {
  /** What the file declares. */
  readonly name: string;
  /** What it imports from the library. */
  readonly imports: readonly string[];
  readonly code: string;
}

/** Takes a name in PascalCase without an engine's suffix, and the names of the components to include. */
export type Scaffolder = (name: string, components: readonly string[]) => Scaffold;

export type Scaffolders = Partial<Record<ScaffoldKind, Scaffolder>>;

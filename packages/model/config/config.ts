import type { OwnWorld } from '../vocabulary/own-world.ts';

export type Severity = 'off' | 'warn' | 'error';
export type RuleSetting = Severity | readonly [Severity, Readonly<Record<string, unknown>>?];
export type PresetName = 'bugs' | 'recommended' | 'strict';

export interface Layer {
  readonly name: string;
  readonly files: readonly string[];
}

/** The contents of tenet.config.json. tenet.schema.json describes each key. */
export interface Config extends OwnWorld {
  readonly preset?: PresetName;
  readonly rules?: Readonly<Record<string, RuleSetting>>;
  readonly ignore?: readonly string[];
  readonly namespaces?: Readonly<Record<string, readonly string[]>>;
  readonly layers?: readonly Layer[];
  readonly compositionRoots?: readonly string[];
  readonly baseClasses?: Readonly<Partial<Record<'component' | 'engine' | 'entity', readonly string[]>>>;
}

export interface ConfigProblem {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** Names the key and what is allowed. It does not repeat the path. */
  readonly message: string;
}

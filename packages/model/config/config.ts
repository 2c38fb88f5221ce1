import type { OperationKind } from '../vocabulary/facts.ts';

export type Severity = 'off' | 'warn' | 'error';
export type RuleSetting = Severity | readonly [Severity, Readonly<Record<string, unknown>>?];
export type PresetName = 'bugs' | 'recommended' | 'strict';

/** One of the project's own functions or methods, described in the model's terms. */
export interface Wrapper {
  readonly does: Exclude<OperationKind, 'tie'> | 'component' | 'engine' | 'query';
  readonly entity?: number | 'this';
  readonly component?: number;
}

export interface Layer {
  readonly name: string;
  readonly files: readonly string[];
}

/** The contents of tenet.config.json. tenet.schema.json describes each key. */
export interface Config {
  readonly preset?: PresetName;
  readonly rules?: Readonly<Record<string, RuleSetting>>;
  readonly ignore?: readonly string[];
  readonly namespaces?: Readonly<Record<string, readonly string[]>>;
  readonly layers?: readonly Layer[];
  readonly compositionRoots?: readonly string[];
  readonly baseClasses?: Readonly<Partial<Record<'component' | 'engine' | 'entity', readonly string[]>>>;
  readonly wrappers?: Readonly<Record<string, Wrapper>>;
}

export interface ConfigProblem {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** Names the key and what is allowed. It does not repeat the path. */
  readonly message: string;
}

import type { OperationKind, RowLayout } from './facts.ts';

// What can be said of an ECS that a project wrote itself. It is derived from the code, or stands in tenet.config.json.

/** One of the project's own functions or methods, described in the model's terms. Numbers are argument positions. */
export interface Wrapper {
  readonly does:
    | Exclude<OperationKind, 'tie'>
    | 'component'
    | 'engine'
    | 'query'
    | 'make'
    | 'lookUp'
    | 'schedule'
    | 'nothing';
  readonly entity?: number | 'this';
  readonly component?: number | 'this';
  /** Every argument from `component` on names one. */
  readonly variadic?: boolean;
  readonly values?: number;
  /** A `get` throws where the component is missing. */
  readonly throws?: boolean;
  /** The change takes effect later, so it disturbs no loop. */
  readonly waits?: boolean;
  /** The argument of a query that lists what it leaves out. */
  readonly excluded?: number;
  /** What a query gives: a list that no change disturbs, the world's own array, one entity, or calls of a callback. */
  readonly results?: 'copy' | 'live' | 'first' | 'callback';
  readonly rows?: RowLayout;
}

export interface OwnEntities {
  readonly are?: 'ids' | 'objects';
  /** The id of a destroyed entity is given to a new one. */
  readonly reused?: boolean;
  /** The type whose optional properties are the components. */
  readonly type?: string;
}

export interface OwnWorld {
  readonly entities?: OwnEntities;
  /** By `name`, or for a method of one class or factory by `Owner.name`. */
  readonly wrappers?: Readonly<Record<string, Wrapper>>;
}

import type ts from 'typescript';
import type { Presence, QueryForm } from './facts.ts';

// A dialect reads finished code. Its phrasebook says what belongs in code that is not finished, and how to write it.

export interface TermPlace {
  readonly presence: Presence;
  /** The terms stand in an array, and not among the arguments themselves. */
  readonly isList?: boolean;
  /** The one argument that takes them. */
  readonly argument?: number;
  /** The dialect sees no view here until there is a first term. */
  readonly canBeUnseen?: boolean;
}

/** `carried` is a list of a descriptor's parts; `values` are those of the descriptor in the first argument. */
export type ArgumentRole = 'view' | 'event' | 'mechanism' | 'writable' | 'descriptor' | 'carried' | 'values';

export interface Phrasebook {
  /** By the name of the function, method or option that takes the terms. */
  readonly termPlaces: Readonly<Record<string, TermPlace>>;
  /** By the keys of the dialect's tables, for each argument in turn. `values` also covers those after it. */
  readonly argumentRoles?: Readonly<Record<string, readonly (ArgumentRole | undefined)[]>>;
  /** Calls that define something for an engine to use, and exports that are such a thing. */
  readonly mechanisms?: { readonly calls: readonly string[]; readonly exports: readonly string[] };
  /** The call that defines a tag of which an entity has at most one. */
  readonly groupCall?: string;
  /** For keyed terms: the exports that make a view and mark its terms, and the option for each other list. */
  readonly keyedView?: {
    readonly make: string;
    readonly write: string;
    readonly optional: string;
    readonly lists: Readonly<Partial<Record<Presence, string>>>;
  };
  /** Frame methods, where every engine has its turn in one before any has it in the next. */
  readonly phases?: readonly string[];
  /** What holds the queries that an engine lists by name. */
  readonly namedQueries?: string;
  /** The expression to loop over, given one for the query. `undefined` where that query cannot be iterated. */
  entitiesOf(
    source: string,
    query: { readonly form: QueryForm; readonly view?: { readonly node: ts.Node } },
    world: string,
  ): string | undefined;
  /**
   * How code asks whether an entity has a component, or is alive. In braces stand `entity`,
   * `component`, its `key`, the `world`, or an export of the library.
   */
  readonly tests?: { readonly has?: string; readonly alive?: string };
  /** The customary name of a loop's entity. */
  readonly entityName: string;
  /** The method that loops with a tuple of components and then the entity. */
  readonly tupleLoop?: string;
  /** What follows a component's name to reach one entity's field, or with no field all of its data. */
  fieldAccess?(field: string | undefined, entity: string): string | undefined;
}

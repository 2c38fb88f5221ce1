import type ts from 'typescript';
import type { OperationKind } from './facts.ts';

// The ways in which a library's calls and declarations can be misused. The types that `Dialect` is made of are
// parameters here, because `Dialect` refers to this file.

/** One component of an add that cannot replace what is there. */
export interface FirstAdd {
  /** What names the component. */
  readonly mention: ts.Node;
  /** The expression that holds its values. Absent for a tag, or for the defaults. */
  readonly values?: ts.Expression;
  /** A statement that writes the values over those that are there, in place of the whole call. */
  readonly overwrite?: string;
}

/** What an add does to an entity that has the component already. */
export interface SecondAdds<Call, Component> {
  readonly outcome: 'ignored' | 'throws';
  /** What to do instead, as a sentence. */
  readonly cure: string;
  /** The parts of an add to which this applies. None, if the call replaces or updates. */
  partsOf(call: Call): readonly FirstAdd[];
  /** The components that are added along with one. */
  broughtBy?(call: Call, component: Component): readonly Component[];
  /** The names of the components that the library itself gives the entity of an add. */
  builtInsAt?(call: Call): readonly string[];
  /** Whether an add can take another component away, or a test can answer for one that is gone. */
  isUnsureAt?(call: Call): boolean;
  /** The names of the methods that remove components, where few other methods have them. */
  readonly removers?: readonly string[];
  /** A removal that waits also takes what is added meanwhile. This further argument makes it immediate. */
  readonly removesAtOnceWith?: string;
}

/** A part of a query's declaration that stands where the library does not look for it. */
export interface StraySetting {
  readonly node: ts.Node;
  readonly name: string;
  /** Where it belongs, in words. */
  readonly home: string;
  readonly cure?: readonly Replacement[];
}

/** An `Edit`, which this layer cannot name. */
export interface Replacement {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How engines declare their queries, and ask for the lists of each. */
export interface QueryDeclarations<Use> {
  /** For queries that an engine lists by name. */
  readonly listing?: {
    /** The member, of both the class and its instances, that holds them. */
    readonly member: string;
    /** The name of the library's value that the instances have there. */
    readonly holder: string;
    /** The listing is the first argument of the call that makes the base class, unless a class has its own. */
    readonly isGivenToBase?: boolean;
    /** A key that each query's declaration has. */
    readonly termsKey: string;
    straysIn?(listing: ts.ObjectLiteralExpression): readonly StraySetting[];
  };
  /** For lists that a query has only if its declaration, which is the `node` of these uses, asks for them. */
  readonly lists?: {
    readonly names: readonly string[];
    readonly whenMissing: 'undefined' | 'throws';
    /** `undefined` if that cannot be read. */
    askedBy(use: Use): readonly string[] | undefined;
    /** The code that asks for a list. */
    request(list: string): string;
    ask(use: Use, list: string): readonly Replacement[] | undefined;
  };
}

/** A component as a kind, or one entity's object of that kind. */
export type ComponentForm = 'type' | 'instance';

/** What a library does not take in place of what. */
export interface Mixups<Use, Component> {
  /** The form that an operation, or a query's term, must have. `undefined` if either will do. */
  formFor?(use: Use, place: OperationKind | 'term', component: Component): ComponentForm | undefined;
  /** In a list of components, each may be followed by its values. */
  readonly listsValues?: boolean;
  /** For entities that never show their components' fields. */
  readonly bareEntities?: {
    /** All that an entity does have. */
    readonly members: readonly string[];
    /** A project with a file that matches may have entities with more. */
    readonly extendedBy?: RegExp;
    /** The code that reaches a field, from `{entity}`, `{component}` and `{field}`. A `!` is for TypeScript only. */
    readonly read: string;
    /** That code does not suit every field, so it is shown and never suggested. */
    readonly isReadPartial?: boolean;
    /** The code for the target of an assignment. */
    readonly write?: string;
  };
}

/** What a world does with the definition of a component. */
export interface Definitions<Call> {
  /** A name that it knows gives the first component of that name, whatever the schema. */
  readonly areKeptByName?: boolean;
  /** Whether the world that a definition is made on throws on a new name, once frames run. */
  isSealed(call: Call): boolean;
  /** The export of a project that the host calls in its first frame. */
  readonly firstFrame: string;
}

export interface MisusesOf<Use, Call, Component> {
  readonly definitions?: Definitions<Call>;
  readonly secondAdds?: SecondAdds<Call, Component>;
  readonly queries?: QueryDeclarations<Use>;
  readonly mixups?: Mixups<Use, Component>;
}

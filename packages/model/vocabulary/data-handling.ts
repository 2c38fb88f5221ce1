import type ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';

// A dialect holds these facts, so they cannot speak of its values. They name a component by a mention of it.

/** The members that lead to something inside an object. */
export type MemberPath = readonly string[];

/** In a path: an element, or a member whose name is not known. */
export const ANY_MEMBER = '[]';

/** What a dialect needs to know of a component. */
export interface Definition {
  readonly id: string;
  readonly node: ts.Node;
  readonly schema?: ts.Node;
}

/** How a library hands out a component's data. By default it is the stored object, and no watcher hears of a change. */
export interface Lending {
  /** A shallow copy: its fields are its own, and the objects in them are the entity's. */
  readonly isCopy?: boolean;
  /** A frozen shallow copy: a write to a field throws, and one further in is stored but not sent. */
  readonly isFrozen?: boolean;
  /** The stored object, which the library sends at the end of this frame and not again. */
  readonly isSentOnce?: boolean;
  /** The library stores it when the callback that got it returns, over whatever is there by then. */
  readonly isWrittenBack?: boolean;
  /** It is kept for display, until the component changes. */
  readonly isRendered?: boolean;
  /** Watchers hear of a write whose path is no longer than this. */
  readonly heardDepth?: number;
}

/** Data that a call hands out otherwise than by a `get`. */
export interface Offer extends Lending {
  readonly mention: ts.Node;
  /** The parameter or expression that holds the data, perhaps among other things. */
  readonly holder: ts.Node;
  readonly entity?: ts.Node;
  /** Turns a path from the holder into one from the component. `undefined` where it leads elsewhere. */
  narrow?(path: MemberPath): MemberPath | undefined;
}

/** Code that waits for changes to a component. */
export interface Watch {
  readonly mention: ts.Node;
  /** Where components are keys, and the mention cannot be evaluated: the key. */
  readonly key?: string;
  /** The code that runs on a change. It cares for the fields that it reads. */
  readonly scope?: ts.Node;
  /** Where the library can tell: all that it looks at. */
  readonly paths?: readonly MemberPath[];
}

/** A call that makes watchers look again. */
export interface Signal {
  /** Absent where it is for all components. */
  readonly mention?: ts.Node;
  /** It does nothing else, so it can be there for a change that is made anywhere. */
  readonly isBare?: boolean;
}

/** How a library tells of changes. In phrases, `{entity}` and `{component}` stand for the user's names. */
export interface Watching {
  /** A file with a watcher matches. */
  readonly evidence: RegExp;
  watchesIn(workspace: Workspace, tree: ts.SourceFile): readonly Watch[];
  signalAt(workspace: Workspace, call: Call): Signal | undefined;
  /** What to do about a change that is not heard, as a sentence. */
  readonly advice: string;
  /** The call that cures it, or else the method to get the data with. */
  readonly cure?: { readonly call: string } | { readonly getter: string };
}

/** Field values that a call gives for a component. */
export interface GivenValues {
  readonly mention: ts.Node;
  readonly values: ts.Expression;
  /** The call has no use for an argument in that place. */
  readonly isIgnored?: boolean;
}

/** An expression that gives all entities their first value at a path. */
export interface Default {
  readonly path: MemberPath;
  readonly value: ts.Expression;
  /** It is evaluated for each entity, so only what it takes from outside is shared. */
  readonly isPerEntity?: boolean;
  /** This release of the library throws if it is an object. */
  readonly isRefused?: boolean;
  /** The library would call a function in its place, for each entity. */
  readonly takesFactory?: boolean;
}

/** What a library does with the values that code gives a component, and with its defaults. Tests in its folder show each. */
export interface DataHandling {
  /** How the `get` operation at `node` lends the data. `undefined` where an offer says that, or the data looks after itself. */
  lendingOf?(workspace: Workspace, component: Definition, node: ts.Node): Lending | undefined;
  offersAt?(workspace: Workspace, call: Call): readonly Offer[];
  /** How to store a copy, as a sentence; and the call that stores the `{values}` of an entity's own `get`. */
  readonly storing?: {
    readonly advice: string;
    readonly call?: string;
    /** Where only one function makes copies: its name. */
    readonly copier?: string;
  };

  /** Values that are given otherwise than as those of an operation. */
  valuesAt?(workspace: Workspace, call: Call): readonly GivenValues[];
  /** The only fields that the library stores. `undefined` where it stores all, or they cannot be told. */
  keptFieldsOf?(workspace: Workspace, component: Definition): ReadonlySet<string> | undefined;
  /** A development build throws on any other field. */
  readonly checksFields?: boolean;
  /** Where the library leaves the storing of values to the project: whether some code may do it. */
  mayStoreValuesOf?(workspace: Workspace, component: Definition): boolean;

  readonly watching?: Watching;
  /** For a library that sends on only the components which were taken for writing in a frame. */
  readonly sending?: {
    /** The component's method that takes it for writing. */
    readonly getter: string;
    /** The component's members through which code subscribes to what is sent. */
    readonly subscribers: readonly string[];
    /** For each method that reads, the one that writes. */
    readonly mutableForms: Readonly<Record<string, string>>;
  };
  /** Where components are properties that queries see only through calls: those calls, on a `{world}`. */
  readonly propertyChanges?: {
    readonly add: string;
    readonly remove: string;
    /** The removal throws where the component is missing. */
    readonly isStrict?: boolean;
  };

  defaultsOf?(workspace: Workspace, component: Definition): readonly Default[];
  /** Whether an object that is given for a field, or with none for the whole component, is stored as it is. */
  keepsObject?(workspace: Workspace, component: Definition, field: string | undefined): boolean;
  /** An entity is the very object that it is made from, so it shares what a template spreads into it. */
  readonly adoptsObjects?: boolean;

  /** Where an entity is a number with more in it than its index. */
  readonly packing?: {
    /** Matches the name of a library value that is raw storage, or a part of it. */
    readonly stores: RegExp;
    /** What follows an entity to give its index. */
    readonly index: string;
  };
}

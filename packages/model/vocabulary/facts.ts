import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';

/** `tracked` terms select by change and `granted` ones only permit access; neither is a guarantee. */
export type Presence = 'required' | 'optional' | 'excluded' | 'anyOf' | 'tracked' | 'granted';

/** `get` reaches a component's data; `set` writes it through a call; `tie` ends a task with the entity. */
export type OperationKind = 'get' | 'set' | 'has' | 'add' | 'remove' | 'destroy' | 'alive' | 'tie';

/** `current` entities match now; the others come from a list of what happened. */
export type Phase = 'current' | 'added' | 'removed' | 'changed';

/** How a library carries out an operation. */
export interface Manner {
  /** For `get` and `set` on an entity that lacks the component: gives `undefined`, is a fault, or is harmless. */
  readonly whenMissing: 'undefined' | 'fault' | 'harmless';
  /** The library hands out the data for writing. See `writesThrough` for what code then does with it. */
  readonly isMutable: boolean;
  /** The change waits, so it disturbs no running loop. */
  readonly isDeferred: boolean;
  /** It also reaches the data of a component that was just removed, or of an entity that was just destroyed. */
  readonly readsRemoved?: boolean;
  /** For `alive`: a truthy result means that the entity is gone. */
  readonly isNegated?: boolean;
  /** For `alive`: the result is one of several states, which code compares. */
  readonly givesState?: boolean;
}

/** Where a call takes the parts of an operation. Numbers are argument positions. */
export interface Signature extends Partial<Manner> {
  readonly kind: OperationKind;
  readonly entity: number | 'self';
  readonly component?: number | 'self';
  /** Every argument from `component` on names one. */
  readonly isVariadic?: boolean;
  /** It concerns all that a query requires: the query that is called, or else the one that gave the entity. */
  readonly isOfWholeView?: boolean;
  readonly field?: number;
  readonly values?: number;
}

/** A definition cannot be iterated; an array is the library's own live list. */
export type QueryForm = 'definition' | 'query' | 'array' | 'copy';

/** Where a query gives more than entities: the keys under which each row has its parts. An index is a key too. */
export interface RowLayout {
  readonly entity?: string;
  /** The data of the terms in order, from this index on; or in a list under this key. */
  readonly data?: number | string;
}

export type LoopStyle = 'for-of' | 'callback' | 'forward' | 'backward';

/**
 * When taking an entity out of a query makes a loop over it skip or repeat entities: never, for any
 * entity, for any but the current one, or only if the loop also runs a query.
 */
export type LoopHazard = 'none' | 'any' | 'others' | 'nested-query';

export type ClassRole = 'component' | 'engine' | 'entity' | 'world';

/** For a library that keeps data in columns of the project's own, where it outlasts its entity. */
export interface Leftovers {
  /**
   * Whether an add, a removal or a destruction leaves the entity's slots as they are, for whoever
   * comes next. False where that cannot be told.
   */
  areLeftBy(workspace: Workspace, call: Call): boolean;
  /** Whether a removal surely zeroes them, before any list of removals is read. */
  areWipedBy(workspace: Workspace, call: Call): boolean;
  /** Whether a removal was told outright to keep the data. */
  areWantedBy(workspace: Workspace, call: Call): boolean;
  /** The argument that this add lacks at its end to zero the slots, if it can take one. */
  resetArgumentOf(workspace: Workspace, call: Call): string | undefined;
}

/** A library's way to chain engines. The lists hold keys of the dialect's tables. */
export interface Pipes {
  /** Calls that hand each of their arguments what the one before it returned. */
  readonly makers: readonly string[];
  /** Calls that wrap a function in one that returns its first argument. */
  readonly passers: readonly string[];
}

/** The components that a library exports. */
export interface BuiltIns {
  readonly names: readonly string[];
  /** Those that a new entity gets only from code that names them, or that it is handed to. */
  readonly givenOnlyByName: readonly string[];
}

/** The world's methods that give a function a turn in each frame, and take it away. Numbers are argument positions. */
export interface Scheduler {
  readonly add: string;
  readonly remove: string;
  /** A higher one runs first. */
  readonly priority: number;
  readonly usualPriority: number;
  readonly label: number;
}

/** What rules need to know of a library. Each is shown by a test in the library's folder. */
export interface Facts {
  /** Whether an entity is a number, or an object that must not be kept in a component. */
  readonly entities: 'ids' | 'objects';
  /** Bits that an id needs, where it carries a generation. */
  readonly idBits?: number;
  /** A dead entity's id or object can come to stand for another, or throws on any use. */
  readonly deadEntitiesAreUnsafe: boolean;
  /** The library's guides keep each thing of a scene in a variable, and such a thing mostly lasts as long as the scene. */
  readonly keepsHandles?: boolean;
  /** What goes wrong right after the entity was destroyed. */
  readonly failsAfterDestroy: readonly OperationKind[];
  /** Properties of an entity that tell whether it is still there. */
  readonly aliveProperties?: Readonly<Record<string, Pick<Manner, 'isNegated'>>>;
  /** Asking a dead entity for a component can answer for its successor. */
  readonly hasIsNoLivenessCheck?: boolean;
  /** The entities of a list of removals have lost their components by the time that code sees them. */
  readonly removedListsLoseData?: boolean;
  /** `Component.field[entity]` reaches an entity's data. */
  readonly indexesByEntity?: boolean;
  readonly leftovers?: Leftovers;
  readonly pipes?: Pipes;
  /** `entity.name` or `row.name` reaches a component. */
  readonly hasComponentProperties?: boolean;
  /** A view is an object that gives each term the key under which its rows carry it. */
  readonly hasKeyedTerms?: boolean;
  /** Loops and look-ups give rows that last only a while. */
  readonly lendsRows?: boolean;
  /** Saving keeps an object's fields and not its class, so a class with methods is no data. */
  readonly savesPlainData?: boolean;
  /** One object serves every entity's component in turn. */
  readonly reusesComponentObjects?: boolean;
  /** Each entity's component is an object of its own, which another component could point at. */
  readonly hasComponentInstances?: boolean;
  /** A component answers for its base classes, and brings those that its `dependencies` list. */
  readonly hasComponentFamilies?: boolean;
  /** The library's own components that never come without others, by their names. */
  readonly builtInDependencies?: Readonly<Record<string, readonly string[]>>;
  readonly builtIns?: BuiltIns;
  /** Components are known by their use, so a file that imports nothing can declare one. */
  readonly hasUnmarkedComponents?: boolean;
  /** Strings can name components. */
  readonly hasStringKeys?: boolean;
  /** Methods and static members that the library expects of a component. */
  readonly componentHooks: readonly string[];
  /** Engines are plain functions or classes, known by their names and by what they do. */
  readonly hasPlainEngines: boolean;
  /** Engines are the functions that this is handed. It throws on one that is async, or that it has already. */
  readonly scheduler?: Scheduler;
  /** An engine's methods that run every frame. */
  readonly frameMethods: readonly string[];
  /** Its other members that the library reads or calls. */
  readonly lifecycle: readonly string[];
}

/** How a library runs one engine on several threads. The lists hold keys of the dialect's tables. */
export interface Parallelism {
  /** The class that such engines extend. */
  readonly base: string;
  /** Calls that declare a query. */
  readonly queries: readonly string[];
  /** Calls that such an engine may not make. */
  readonly serialCalls: RegExp;
  /** Calls on a query that reach beyond the rows of its loops. */
  readonly lookUps: readonly string[];
}

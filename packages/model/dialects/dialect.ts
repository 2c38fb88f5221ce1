import type ts from 'typescript';
import type { Component, OperationKind, Operation, View } from '../ecs/vocabulary.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Member } from '../syntax/members.ts';
import type { Call } from '../syntax/nodes.ts';
import type { Lineage } from '../values/classes.ts';
import type { QueryValue, Value } from '../values/value.ts';

/** A use of the library, handed to an entry of a dialect's tables. */
export interface Use<Node extends ts.Node = ts.Node> {
  readonly workspace: Workspace;
  readonly dialect: Dialect;
  readonly node: Node;
  /** What a method or property belongs to, or the value that is itself called. */
  readonly self: Value | undefined;
}

export interface LibraryCall extends Use<Call> {
  readonly args: readonly ts.Expression[];
}

/** Where a call takes the parts of an operation. Numbers are argument positions. */
export interface Signature extends Partial<Pick<Operation, 'whenMissing' | 'isMutable' | 'isDeferred'>> {
  readonly kind: OperationKind;
  readonly entity: number | 'self';
  readonly component?: number;
  /** Every argument from `component` on names one. */
  readonly isVariadic?: boolean;
  readonly field?: number;
  readonly values?: number;
}

export type LoopStyle = 'for-of' | 'callback' | 'forward' | 'backward';

/**
 * When taking an entity out of a query makes a loop over it skip or repeat entities: never, for any
 * entity, for any but the current one, or only if the loop also runs a query.
 */
export type LoopHazard = 'none' | 'any' | 'others' | 'nested-query';

export type ClassRole = 'component' | 'engine' | 'entity' | 'world';

/** What rules need to know of a library. Each is shown by a test in tests/library-facts. */
export interface Facts {
  /** Whether an entity is a number, or an object that must not be kept in a component. */
  readonly entities: 'ids' | 'objects';
  /** Bits that an id needs, where it carries a generation. */
  readonly idBits?: number;
  /** A dead entity's id or object can come to stand for another, or throws on any use. */
  readonly deadEntitiesAreUnsafe: boolean;
  /** What goes wrong right after the entity was destroyed. */
  readonly failsAfterDestroy: readonly OperationKind[];
  /** Asking a dead entity for a component can answer for its successor. */
  readonly hasIsNoLivenessCheck?: boolean;
  /** `Component.field[entity]` reaches an entity's data. */
  readonly indexesByEntity?: boolean;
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
  /** Components are known by their use, so a file that imports nothing can declare one. */
  readonly hasUnmarkedComponents?: boolean;
  /** Strings can name components. */
  readonly hasStringKeys?: boolean;
  /** Methods and static members that the library expects of a component. */
  readonly componentHooks: readonly string[];
  /** Engines are plain functions or classes, known by their names and by what they do. */
  readonly hasPlainEngines: boolean;
  /** An engine's methods that run every frame. */
  readonly frameMethods: readonly string[];
  /** Its other members that the library reads or calls. */
  readonly lifecycle: readonly string[];
}

/** How a schema's member is stored. */
export interface Storage {
  readonly value?: Value;
  /** The library keeps an entity's id here, whatever the declared type says. */
  readonly holdsId?: boolean;
  /** The widest integer that the field keeps exactly. */
  readonly bits?: number;
  /** It is kept as a JavaScript value, which other threads cannot see. */
  readonly isThreadLocal?: boolean;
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

/**
 * All that the model knows of one library. The tables are keyed by what is used: an export
 * (`defineQuery`, `new World`), a member of a library value by that value's kind (`entity.get`,
 * `query.results`), a member inherited from a library class (`System.attach`), a value that is
 * called (`query()`), or a method of anything at all (`*.query`), whose entry must check its arguments.
 */
export interface Dialect {
  readonly name: string;
  /** Package names. Subpaths count too. */
  readonly modules: readonly string[];
  /** A project with a file that matches uses the library. */
  readonly evidence: RegExp;
  /** A project with a file that matches has implementors. */
  readonly implementorEvidence?: RegExp;
  /** For an older dialect of a package: whether the range in package.json settles it, for or against. */
  fitsVersion?(range: string): boolean | undefined;
  readonly facts: Facts;
  readonly parallelism?: Parallelism;

  readonly calls?: Readonly<Record<string, (call: LibraryCall) => Value | undefined>>;
  readonly properties?: Readonly<Record<string, (use: Use) => Value | undefined>>;
  readonly types?: Readonly<
    Record<string, (dialect: Dialect, typeArguments: readonly (Value | undefined)[]) => Value | undefined>
  >;
  /** What a call passes to each parameter of its callback. */
  readonly callbacks?: Readonly<Record<string, (call: LibraryCall, index: number) => Value | undefined>>;
  readonly operations?: Readonly<Record<string, Signature | ((call: LibraryCall) => Signature)>>;
  /** Calls whose result the library keeps for good, each time that they run. */
  readonly retained?: Readonly<Record<string, (call: LibraryCall) => boolean>>;

  /** Calls that give an engine the singleton or event named by their first argument. */
  readonly grants?: Readonly<Record<string, 'read' | 'send' | 'handle'>>;
  /**
   * How code asks whether an entity has a component, or is alive. In braces stand `entity`,
   * `component`, its `key`, the `world`, or an export of the library.
   */
  readonly tests?: { readonly has?: string; readonly alive?: string };

  /** A member with a name that the project chose: a row's term, a named query. */
  member?(use: Use, name: string): Value | undefined;
  /** What iterating a query gives, where that is not a plain entity. */
  element?(query: QueryValue): Value;
  /** Knows a declaration by how it is used, where nothing in it names the library. */
  recognise?(use: Use): Value | undefined;
  roleOf?(use: Use<ts.ClassLikeDeclaration>, lineage: Lineage): ClassRole | undefined;
  /** Views that an engine declares as data and not with a call. */
  viewsOf?(use: Use<ts.ClassLikeDeclaration>): readonly View[];
  /** Components that a type declares. */
  componentsOf?(workspace: Workspace, type: Value): readonly Component[];
  /** How a member of a schema is stored. `self` is the value written in the schema. */
  storageOf?(use: Use, member: Member): Storage | undefined;
  /** For the `nested-query` hazard: whether this call makes waiting removals take effect. */
  commitsRemovals?(call: LibraryCall & { readonly name: string }): boolean;
  loopHazard?(query: QueryValue, style: LoopStyle): LoopHazard;
}

import type ts from 'typescript';
import type { Dialect } from '../dialects/dialect.ts';
import type { FunctionNode } from '../syntax/nodes.ts';

// The things that the model finds. Compare them by `id`: the same one can be built twice.

export interface Component {
  readonly id: string;
  /** The name that code refers to it by. */
  readonly name: string;
  /** Events, singletons and the like are data too, but no entity carries them. */
  readonly kind: 'component' | 'event' | 'singleton';
  readonly dialect: Dialect;
  /** What declares it: a call, a class, a literal or a property. For a foreign one, a mention of it. */
  readonly node: ts.Node;
  /** Known by name only: it comes from a library, or is a string key. */
  readonly isForeign?: boolean;
  /** The name that it is given at run time, where the library asks for one. */
  readonly label?: string;
  /** The schema, type or initialiser that lists its fields, where that is not `node`. Tags have none. */
  readonly schema?: ts.Node;
  /** Backed by an implementor. */
  readonly isImplemented?: boolean;
  /** Its type says that every entity has it. */
  readonly isUniversal?: boolean;
}

/** `tracked` terms select by change and `granted` ones only permit access; neither is a guarantee. */
export type Presence = 'required' | 'optional' | 'excluded' | 'anyOf' | 'tracked' | 'granted';

export interface Term {
  readonly component: Component;
  readonly presence: Presence;
  /** Declared access, in libraries that have it. */
  readonly access?: 'read' | 'write';
  /** The property of a row that gives the component. */
  readonly key?: string;
  /** The component's name in the source. */
  readonly node: ts.Node;
}

export interface Terms {
  readonly terms: readonly Term[];
  /** False when a term could not be read, so the view may guarantee more than `terms` says. */
  readonly isComplete: boolean;
}

export interface View extends Terms {
  readonly id: string;
  /** Absent for a view written inline. */
  readonly name: string | undefined;
  readonly dialect: Dialect;
  readonly node: ts.Node;
}

export interface Descriptor {
  readonly id: string;
  readonly name: string;
  readonly node: ts.Node;
  readonly components: readonly Component[];
  readonly isComplete: boolean;
}

export interface Engine {
  readonly id: string;
  readonly name: string;
  readonly dialect: Dialect;
  /** A class, an object with an update method, a function, or the factory that returns one of them. */
  readonly node: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression | FunctionNode;
  readonly nameNode: ts.Node;
  /** The functions that the library or the game loop calls each frame. */
  readonly frames: readonly FunctionNode[];
  /** A base class for engines: to mention it is not to know any one engine. */
  readonly isBase: boolean;
}

/** `get` reaches a component's data; `set` writes it through a call; `tie` ends a task with the entity. */
export type OperationKind = 'get' | 'set' | 'has' | 'add' | 'remove' | 'destroy' | 'alive' | 'tie';

/** Something that code does to one entity. */
export interface Operation {
  readonly kind: OperationKind;
  readonly dialect: Dialect;
  readonly node: ts.Node;
  /** An expression, or the declaration whose pattern takes the entity apart. */
  readonly entity: ts.Node;
  /** The components that could be read, each with its mention. */
  readonly components: readonly { readonly component: Component; readonly node: ts.Node }[];
  /** Whether the operation also names components that could not be read. */
  readonly isPartial: boolean;
  /** For `get` and `set` on an entity that lacks the component: gives `undefined`, is a fault, or is harmless. */
  readonly whenMissing: 'undefined' | 'fault' | 'harmless';
  /** The library hands out the data for writing. See `writesThrough` for what code then does with it. */
  readonly isMutable: boolean;
  /** The change waits, so it disturbs no running loop. */
  readonly isDeferred: boolean;
  /** The object literal that gives field values, or the value of the one field named by `field`. */
  readonly values?: ts.Expression;
  readonly field?: string;
}

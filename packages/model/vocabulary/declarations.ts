import type ts from 'typescript';
import type { FunctionNode } from '../syntax/node-types.ts';

// The calls that these facts are asked about may be untyped, so they go by a method's name and its arguments.
// A dialect holds them, so the types that lead back to a dialect are parameters, which `values.ts` fills in.

/** What a library must be told before code may use a component. */
export interface Declarations<Use, LibraryCall, Component> {
  readonly registration?: RegistrationFacts<Use, LibraryCall>;
  readonly entitlements?: EntitlementFacts<Use, LibraryCall, Component>;
}

/** What the library does when it is handed a component that the world does not know. */
export type Unregistered = 'registers' | 'throws' | 'nothing';

/** How components become known to a world. */
export interface RegistrationFacts<Use, LibraryCall> {
  /** False where the version needs none, or the project registers components without naming them. */
  isNeeded(use: Use): boolean;
  /** For the argument at `position`. `undefined` for a call that is not known to be the library's. */
  effectOf(call: LibraryCall, position: number): Unregistered | undefined;
  /** For a term of a view that an engine declares as data. */
  effectOfTerm?(use: Use): Unregistered;
  /** The world's method that takes an engine, and builds its views there and then. */
  readonly engineMethod?: string;
  /** The world's method that takes one component, and returns the world. */
  readonly method?: string;
  /** The option that lists components, in the call that makes a world. */
  readonly option?: string;
  /** What to do, with `{component}` for its name. */
  readonly advice: string;
}

/** To `read` includes asking whether it is there, to `update` is to have the library change it, and to `write` includes all else. */
export type Right = 'read' | 'create' | 'update' | 'write';

export interface Grant {
  readonly right: Right;
  /** Components or lists of them. `all` also stands for what could not be read. */
  readonly to: readonly ts.Expression[] | 'all';
}

export interface Demand {
  readonly right: Right;
  /** Components or lists of them, perhaps with values in between. `carried` is all that the receiver has. */
  readonly of: readonly ts.Expression[] | 'carried';
  /** What the call is made on. */
  readonly on: 'entity' | 'library';
}

/** A component that the library changes by itself, if this entity has it. */
export interface Update<Component> {
  readonly entity: ts.Node;
  readonly component: Component;
}

/** How an engine says which components it will touch, in a library that holds it to that. */
export interface EntitlementFacts<Use, LibraryCall, Component> {
  isEnforced(use: Use): boolean;
  /** The methods that run in an engine's turn. Outside any turn, nothing is checked. */
  readonly turnMethods: readonly string[];
  /** What a call grants the engine that is being constructed. */
  grantsOf(call: LibraryCall): readonly Grant[];
  /** What a call needs during a turn. */
  demandOf(call: LibraryCall): Demand | undefined;
  /** What the library updates on other entities, when a call gives values to the component that `mention` names. */
  updatedBy(call: LibraryCall, mention: ts.Node, component: Component): readonly Update<Component>[];
  /** For a call that keeps its first argument to run in its engine's turns: the arguments that it will get. */
  keepsForTurns(call: LibraryCall): readonly ts.Expression[] | undefined;
  /** Whether a method runs in the turns of its own engine, whoever calls it. */
  isTask(use: Use & { readonly node: FunctionNode }): boolean;
  /** The components that share their entitlements with this one, itself included. */
  familyOf(use: Use, component: Component): readonly Component[];
  /** What grants a right, as it is written in a query. */
  clauseOf(component: string, right: Right): string;
  /** What to write after which node of the engine. `undefined` where the world might then refuse to start. */
  additionOf(
    use: Use & { readonly node: ts.ClassLikeDeclaration },
    component: Component,
    right: Right,
    mention: string,
  ): { readonly position: number; readonly text: string } | undefined;
}

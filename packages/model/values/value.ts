import type ts from 'typescript';
import type { Dialect } from '../dialects/dialect.ts';
import type { Component, Descriptor, Terms, View } from '../ecs/vocabulary.ts';
import type { Call } from '../syntax/nodes.ts';

/** An export of an ECS library, or a member of something that the library made. */
export interface LibraryValue {
  readonly kind: 'library';
  readonly dialect: Dialect;
  /** A key of the dialect's tables: `defineQuery`, `Types.f32`, `entity.get`. */
  readonly name: string;
  readonly self?: Value;
  /** The call that made it. */
  readonly node?: Call;
}

/** `current` entities match now; the others come from a list of what happened. */
export type Phase = 'current' | 'added' | 'removed' | 'changed';

export interface QueryValue {
  readonly kind: 'query';
  readonly dialect: Dialect;
  readonly view?: View;
  /** For a parameter: the other views that callers pass. */
  readonly otherViews?: readonly View[];
  readonly phase: Phase;
  /** A definition cannot be iterated; an array is the library's own live list. */
  readonly form: 'definition' | 'query' | 'array' | 'copy';
  /** A predicate has been applied, which may guarantee more than the view does. */
  readonly isFiltered?: boolean;
  /** The terms that its rows carry, where that is not all of the view's. */
  readonly selection?: Terms;
  /** The declared type of its entities, where they have one. */
  readonly entityType?: Value;
}

export interface EntityValue {
  readonly kind: 'entity';
  readonly dialect: Dialect;
  /** The query that certainly gave it. */
  readonly from?: QueryValue;
  /** Its class or type, where the project declares one. */
  readonly type?: Value;
  /** Just the number of an entity that is otherwise an object. */
  readonly isId?: boolean;
  /** Made on the spot, or pinned for later use. */
  readonly isOwned?: boolean;
}

export interface RowValue {
  readonly kind: 'row';
  readonly dialect: Dialect;
  readonly from?: QueryValue;
  /** A loop's row lasts for one step, a looked-up one until the next structural change. */
  readonly lifetime: 'step' | 'frame';
}

/** One entity's component, or with a `path` something inside it. */
export interface DataValue {
  readonly kind: 'data';
  readonly component: Component;
  readonly path: readonly string[];
  /** The access that took it from an entity, and that entity. */
  readonly access?: { readonly node: ts.Node; readonly entity: ts.Node };
  /** Set when the library reuses the object. */
  readonly lifetime?: 'step' | 'frame';
}

export interface CollectionValue {
  readonly kind: 'collection';
  readonly key?: Value;
  readonly element?: Value;
  /** The elements of an array literal that nothing changes. */
  readonly items?: readonly ts.Expression[];
}

export type ShapeNode = ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** What the model can tell of an expression or a type. `undefined` stands for "unknown". */
export type Value =
  | { readonly kind: 'primitive'; readonly text?: string }
  /** From a package that the model does not read, or with no specifier a global. */
  | { readonly kind: 'foreign'; readonly specifier: string; readonly name: string }
  | { readonly kind: 'module'; readonly node: ts.SourceFile | ts.ModuleBlock }
  | { readonly kind: 'function'; readonly node: ts.SignatureDeclaration }
  | { readonly kind: 'class'; readonly node: ts.ClassLikeDeclaration }
  | { readonly kind: 'instance'; readonly of: Value }
  | { readonly kind: 'object'; readonly node: ts.ObjectLiteralExpression }
  | { readonly kind: 'shape'; readonly nodes: readonly ShapeNode[] }
  | CollectionValue
  | LibraryValue
  /** `type` is what the project put on the world, or the type of its entities. */
  | { readonly kind: 'world'; readonly dialect: Dialect; readonly type?: Value }
  | { readonly kind: 'component'; readonly component: Component }
  /** A field's storage for all entities: `Position.x`. */
  | { readonly kind: 'column'; readonly component: Component; readonly path: readonly string[] }
  | ({ readonly kind: 'terms' } & Terms)
  | { readonly kind: 'descriptor'; readonly descriptor: Descriptor }
  | QueryValue
  | EntityValue
  | RowValue
  | DataValue;

export const PRIMITIVE: Value = { kind: 'primitive' };

const ECS_KINDS = new Set<Value['kind']>([
  ...(['world', 'component', 'column', 'terms', 'descriptor'] as const),
  ...(['query', 'entity', 'row', 'data'] as const),
]);

export function isEcsValue(value: Value | undefined): boolean {
  return value !== undefined && ECS_KINDS.has(value.kind);
}

export function dialectOfValue(value: Value | undefined): Dialect | undefined {
  if (!value) return undefined;
  if ('dialect' in value) return value.dialect;
  return 'component' in value ? value.component.dialect : undefined;
}

/** The class behind a value, whether or not it is a component. */
export function classNodeOf(value: Value | undefined): ts.ClassLikeDeclaration | undefined {
  if (value?.kind === 'class') return value.node;
  const node = value?.kind === 'component' ? value.component.node : undefined;
  return node && 'heritageClauses' in node && 'members' in node
    ? (node as ts.ClassLikeDeclaration)
    : undefined;
}

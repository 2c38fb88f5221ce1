import type ts from 'typescript';
import type { Manner, OperationKind } from './facts.ts';
import type { Component, Dialect } from './values.ts';

/** Something that code does to one entity. */
export interface Operation extends Manner {
  readonly kind: OperationKind;
  readonly dialect: Dialect;
  readonly node: ts.Node;
  /** An expression, or the declaration whose pattern takes the entity apart. */
  readonly entity: ts.Node;
  /** The components that could be read, each with its mention. */
  readonly components: readonly { readonly component: Component; readonly node: ts.Node }[];
  /** Whether the operation also names components that could not be read. */
  readonly isPartial: boolean;
  /** The object literal that gives field values, or the value of the one field named by `field`. */
  readonly values?: ts.Expression;
  readonly field?: string;
}

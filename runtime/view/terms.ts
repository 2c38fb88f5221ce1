import type { AnyComponent } from '../component/component.ts';
import type { Mechanism, WritableMechanism } from '../engine/mechanism.ts';

/** A term that may be written. */
export interface Write<C extends AnyComponent> {
  readonly kind: 'write';
  readonly of: C;
}

/** A term that an entity may lack. */
export interface Optional<T extends AnyComponent | Write<AnyComponent>> {
  readonly kind: 'optional';
  readonly of: T;
}

export type Term = AnyComponent | Write<AnyComponent> | Optional<AnyComponent | Write<AnyComponent>>;

/** A view's terms, by the names that its rows give them. */
export type Terms = Readonly<Record<string, Term>>;

/** Declares that a singleton, or a group's shared data, will be written. */
export function write<Access>(mechanism: WritableMechanism<unknown, Access>): Mechanism<Access>;
/** Declares that a component will be written. Without it, a term is read-only. */
export function write<C extends AnyComponent>(component: C): Write<C>;
export function write(of: unknown): unknown {
  return { kind: 'write', of };
}

/** Lets entities without the component match too. Their rows give `undefined` for it. */
export function optional<T extends AnyComponent | Write<AnyComponent>>(term: T): Optional<T> {
  return { kind: 'optional', of: term };
}

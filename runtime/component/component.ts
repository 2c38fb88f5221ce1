import type { Schema, Values } from '../field/field.ts';
import { Layout, packerOf } from './layout.ts';

declare const types: unique symbol;

/** Anything that an entity can have: a component, an implemented interface or a group. */
export interface AnyComponent {
  readonly kind: 'component' | 'implemented' | 'group';
  readonly name: string;
}

/** A kind of data that entities can have. Call it to make a value for `build` or `add`. */
export interface Component<Name extends string = string, S extends Schema = Schema> {
  (values?: Values<S>): ComponentValue<Name>;
  readonly kind: 'component';
  readonly name: Name;
  readonly schema: S;
}

/** A component together with its values, such as `Velocity({ x: 2 })`. */
export interface ComponentValue<Name extends string = string> {
  readonly [types]: Name;
}

export interface ComponentOptions {
  /** At most one entity has it. Adding it takes it from the previous holder, who lives on. */
  readonly exclusive?: boolean;
}

/** Defines a component. One without fields is a tag. */
export function component<const Name extends string, S extends Schema = Record<never, never>>(
  name: Name,
  schema: S = {} as S,
  options?: ComponentOptions,
): Component<Name, S> {
  const layout = new Layout(name, schema);
  layout.exclusive = !!options?.exclusive;
  const pack = Object.defineProperty(packerOf(layout), 'name', { value: name });
  return Object.assign(pack, { kind: 'component', schema, layout }) as never;
}

/** The tag of a disabled entity. Views leave such entities out, unless they mention this tag. */
export const Disabled: Component<'Disabled', Record<never, never>> = /* @__PURE__ */ component('Disabled');

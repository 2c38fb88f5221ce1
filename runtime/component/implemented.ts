import { fail, reject } from '../errors.ts';
import { object } from '../field/compound.ts';
import { hosting } from '../snapshot/hosting.ts';
import type { ComponentValue } from './component.ts';
import { Layout } from './layout.ts';

/** A component that a host object backs. Call it with that object to make a value for `build` or `add`. */
export interface Implemented<Interface> {
  (implementor: Interface): ComponentValue;
  readonly kind: 'implemented';
  readonly name: string;
}

/** Defines a component backed by a host object, such as a mesh. Rows give the object itself, as `Interface`. */
export function implemented<Interface extends object>(name: string): Implemented<Interface> {
  const missing = (): never =>
    fail('missing-implementor', `${name} has no default. Pass ${name}(object) to build or add.`);
  const layout = new Layout(name, { implementor: object(missing) });
  layout.isImplemented = true;
  layout.hosting = hosting;
  const pack = (implementor: unknown): unknown =>
    Object(implementor) === implementor
      ? { layout, values: [implementor] }
      : reject('missing-implementor', name, 'the object that backs it', implementor);
  return Object.assign(Object.defineProperty(pack, 'name', { value: name }), {
    kind: 'implemented',
    layout,
  }) as never;
}

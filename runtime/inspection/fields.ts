import type { Layout } from '../component/layout.ts';
import { fail } from '../errors.ts';
import { admit } from '../field/field.ts';
import type { Store } from '../storage/store.ts';
import type { WorldState } from '../world/state.ts';

/** One field of one entity or singleton. It follows the entity from table to table. */
export interface FieldHandle {
  readonly name: string;
  /** The field type's name, such as `f32` or `oneOf`. */
  readonly kind: string;
  /** The choices of a `oneOf`. */
  readonly options: readonly string[] | undefined;
  /** The typed array that stores it, if one does. */
  readonly storage: (new (buffer: ArrayBufferLike) => object) | undefined;
  get(): unknown;
  /** Writes as an engine would, so that reactions and indexes follow. A value that is refused leaves the old one. */
  set(value: unknown): void;
}

/** A component, a singleton or a group's shared data. */
export interface Part {
  /** Tells parts apart, since names may repeat. */
  readonly definition: object;
  readonly name: string;
  readonly role: 'data' | 'group' | 'implementor';
  readonly fields: readonly FieldHandle[];
}

export type Locate = () => { store: Store; row: number } | undefined;

export function partOf(state: WorldState, layout: Layout, locate: Locate): Part {
  const fields = layout.codecs.map((codec, k): FieldHandle => {
    const subject = `${layout.name}.${layout.keys[k]}`;
    const get = (): unknown => {
      const place = locate();
      const value = place && codec.read(place.store.columns[k]!, place.row);
      return place && codec.width ? Array.from(value as ArrayLike<number>) : value;
    };
    const write = (value: unknown): void => {
      const { store, row } = locate() ?? fail('dead-entity', `${subject} is no longer there.`);
      store.touch(row);
      codec.write(store.columns[k]!, row, value);
      state.apply();
    };
    const set = (input: unknown): void => {
      const [before, value] = [get(), admit(codec, input, subject)];
      try {
        write(value);
      } catch (error) {
        if (locate()) write(before);
        throw error;
      }
    };
    return {
      name: layout.keys[k]!,
      kind: codec.kind,
      options: codec.options,
      storage: codec.arrayType,
      get,
      set,
    };
  });
  const role = layout.isGroup ? 'group' : layout.isImplemented ? 'implementor' : 'data';
  return { definition: layout, name: layout.name, role, fields };
}

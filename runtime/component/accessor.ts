import { fail } from '../errors.ts';
import type { Codec } from '../field/field.ts';
import type { Store } from '../storage/store.ts';
import { generate } from './generate.ts';
import type { Layout } from './layout.ts';

/** A row number, shared by the accessors of one row so that a loop moves them all with one write. */
export class Place {
  index = 0;

  constructor(index: number) {
    this.index = index;
  }
}

/** What `row.position` is: a getter and a setter for each field, over one place in one store, until it is resized. */
export interface Accessor {
  readonly $store: Store;
  readonly $place: Place;
  [field: string]: unknown;
}

export type AccessorClass = new (store: Store, place: Place) => Accessor;

const readers = new WeakMap<Layout, AccessorClass>();
const writers = new WeakMap<Layout, AccessorClass>();

/**
 * A component has two classes for ever, whatever its worlds and however they grow. Classes that were tied to
 * columns would be faster in one world of one size, and a hundred times slower otherwise.
 */
export function accessorClass(layout: Layout, writable: boolean): AccessorClass {
  const classes = writable ? writers : readers;
  if (!classes.has(layout)) classes.set(layout, defineClass(layout, writable));
  return classes.get(layout)!;
}

function defineClass(layout: Layout, writable: boolean): AccessorClass {
  // Holding the columns themselves, and not only their store, makes a row loop a fifth faster.
  const columns = layout.keys.map((_, k) => `this.$${k}=store.columns[${k}];`).join('');
  const Class =
    generate<AccessorClass>(
      `class{constructor(store,place){this.$store=store;this.$place=place;${columns}}}`,
      {},
    ) ??
    (function (this: Record<string, unknown>, store: Store, place: Place) {
      this.$store = store;
      this.$place = place;
    } as unknown as AccessorClass);

  function toJSON(this: Accessor): object {
    return Object.fromEntries(layout.keys.map((key) => [key, this[key]]));
  }
  Object.defineProperty(Class.prototype, 'toJSON', { value: toJSON, configurable: true });

  layout.keys.forEach((key, k) => {
    const property = fieldProperty(layout.codecs[k]!, k, writable);
    if (!writable) {
      property.set = () =>
        fail('read-only', `${layout.name}.${key} is read-only here. Declare write(${layout.name}).`);
    }
    Object.defineProperty(Class.prototype, key, { ...property, enumerable: true });
  });
  return Class;
}

function fieldProperty(codec: Codec, k: number, writable: boolean): PropertyDescriptor {
  const { read, write, plain } = codec;
  const column = `this.$${k}`;
  const property = generate<PropertyDescriptor>(
    `{get(){const i=this.$place.index;return ${plain ? `${column}[i]` : `read(${column},i)`}},` +
      `set(value){const i=this.$place.index;if(this.$store.watched)this.$store.touch(i);` +
      `${plain ? `${column}[i]=value` : `write(${column},i,value)`}}}`,
    { read, write },
  ) ?? {
    get(this: Accessor) {
      return read(this.$store.columns[k]!, this.$place.index);
    },
    set(this: Accessor, value: unknown) {
      if (this.$store.watched) this.$store.touch(this.$place.index);
      write(this.$store.columns[k]!, this.$place.index, value);
    },
  };
  if (writable && (codec.width || codec.create)) {
    // Arrays and objects change without a setter, so handing one out counts as a write.
    property.get = function (this: Accessor) {
      this.$store.touch(this.$place.index, !codec.width);
      return read(this.$store.columns[k]!, this.$place.index);
    };
  }
  return property;
}

import { fail, reject } from '../errors.ts';
import { admit, type Codec, codecOf, type Column, type Schema } from '../field/field.ts';
import { enrol } from '../snapshot/catalogue.ts';
import type { Hosting } from '../snapshot/hosting.ts';
import type { Store } from '../storage/store.ts';
import type { WorldState } from '../world/state.ts';
import { generate } from './generate.ts';

/** A component with a value for each field, in schema order. This is what `Position({ x: 1 })` makes. */
export interface Payload {
  readonly layout: Layout;
  readonly values: readonly unknown[];
}

type Copy = (to: Column[], toRow: number, from: Column[], fromRow: number) => void;
type Fill = (to: Column[], row: number, values: ArrayLike<unknown>, at?: number) => void;

let nextId = 0;

/** The fields of a component, singleton or event, and the code that moves them. It belongs to no world. */
export class Layout {
  /** Depends on the order of definition, so it must never be saved. */
  readonly id = nextId++;
  /** What it is the layout of. With the name, this identifies it in a save. */
  readonly kind: string;
  readonly name: string;
  readonly keys: readonly string[];
  readonly codecs: readonly Codec[];
  readonly defaults: Payload;
  /** Some default must be made anew for each entity: see `complete`. */
  readonly hasObjects: boolean;
  /** Every field is a plain number, so its values can wait in a `Float64Array`. */
  readonly isFlat: boolean;
  readonly copy: Copy;
  readonly fill: Fill;
  /** At most one entity has it. */
  exclusive = false;
  /** An entity has at most one such component. */
  isGroup = false;
  /** Its only field is a host object, which rows show in place of the component. */
  isImplemented = false;
  hosting: Hosting | undefined;
  /** For data that entities do not hold: checks saved rows, and gives the step that puts them into the world. */
  restore: ((state: WorldState, saved: Store) => () => void) | undefined;

  constructor(name: string, schema: Schema, kind = 'component') {
    checkName(name);
    if (!schema || typeof schema !== 'object')
      reject('invalid-definition', name, 'an object of fields', schema);
    this.kind = kind;
    this.name = name;
    this.keys = Object.keys(schema);
    const codecs = this.keys.map((key) => {
      checkKey(name, key);
      return (
        codecOf(schema[key]) ??
        reject('invalid-definition', `${name}.${key}`, 'a field type such as f32', schema[key])
      );
    });
    this.codecs = codecs;
    this.defaults = { layout: this, values: codecs.map((codec) => codec.initial) };
    this.hasObjects = codecs.some((codec) => codec.create);
    this.isFlat = codecs.every(({ plain, arrayType }) => plain && arrayType);

    const copies = codecs.map(({ width }, k) =>
      width
        ? `for(let n=0;n<${width};n++)to[${k}][i*${width}+n]=from[${k}][j*${width}+n];`
        : `to[${k}][i]=from[${k}][j];`,
    );
    this.copy =
      generate<Copy>(`(to,i,from,j)=>{${copies.join('')}}`, {}) ??
      ((to, i, from, j) => codecs.forEach((codec, k) => codec.write(to[k]!, i, codec.read(from[k]!, j))));

    const fills = codecs.map(({ plain }, k) =>
      plain ? `to[${k}][i]=values[at+${k}];` : `codecs[${k}].write(to[${k}],i,values[at+${k}]);`,
    );
    this.fill =
      generate<Fill>(`(to,i,values,at=0)=>{${fills.join('')}}`, { codecs }) ??
      ((to, i, values, at = 0) => codecs.forEach((codec, k) => codec.write(to[k]!, i, values[at + k])));
    enrol(this);
  }

  /** Checks and captures `input` now, so that applying it later cannot fail. */
  pack(input: unknown = {}): Payload {
    const { name, keys, codecs } = this;
    if (!input || typeof input !== 'object') reject('invalid-value', name, 'an object of values', input);
    const values = this.defaults.values.slice();
    let given = 0;
    for (let k = 0; k < keys.length; k++) {
      const codec = codecs[k]!;
      const value = (input as Record<string, unknown>)[keys[k]!];
      if (value === undefined) continue;
      values[k] = !codec.width && codec.accepts(value) ? value : admit(codec, value, `${name}.${keys[k]}`);
      given++;
    }
    // A wider object is welcome, but an unknown key beside a missing one is probably a misspelling.
    if (given < keys.length) {
      for (const key in input) {
        if (!keys.includes(key))
          fail('invalid-value', `${name} has no field ${key}. Use ${keys.join(', ')}.`);
      }
    }
    return { layout: this, values };
  }
}

/** `pack` with a short cut for the usual call, which gives every field a value that it accepts. */
export function packerOf(layout: Layout): (input: unknown) => Payload {
  const { keys, codecs } = layout;
  const slowly = (input: unknown): Payload => layout.pack(input);
  if (!keys.length || codecs.some(({ width }) => width)) return slowly;
  const reads = keys.map((key, k) => `v${k}=input[${JSON.stringify(key)}]`);
  const tests = keys.map((_, k) => `v${k}!==undefined&&accepts${k}(v${k})`);
  const source =
    `input=>{if(input&&typeof input=='object'){const ${reads.join()};if(${tests.join('&&')})` +
    `return{layout,values:[${keys.map((_, k) => `v${k}`).join()}]}}return slowly(input)}`;
  const checks = Object.fromEntries(codecs.map(({ accepts }, k) => [`accepts${k}`, accepts]));
  return generate(source, { layout, slowly, ...checks }) ?? slowly;
}

/** Makes the missing objects of a payload. It runs users' code, so it comes before any change. */
export function complete(payload: Payload): Payload {
  const { layout, values } = payload;
  if (!layout.hasObjects) return payload;
  return {
    layout,
    values: values.map((value, k) => (value === undefined ? layout.codecs[k]!.create?.() : value)),
  };
}

export function checkName(name: unknown): void {
  if (!name || typeof name !== 'string') reject('invalid-definition', 'A definition', 'a name first', name);
}

/** Rows keep their own state under `$` names, beside the user's. */
export function checkKey(owner: string, key: string): void {
  if (key[0] === '$' || key in Object.prototype) {
    fail('invalid-definition', `${owner} cannot use the reserved name ${key}. Choose another.`);
  }
}

/** The layout behind a component, a group or a component's value. */
export function layoutOf(component: unknown, subject: string): Layout {
  return (
    (component as Payload | undefined)?.layout ??
    reject('invalid-argument', subject, 'a component', component)
  );
}

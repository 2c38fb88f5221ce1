import type { Blueprint } from '../entity/descriptor.ts';
import { fail, reject } from '../errors.ts';
import type { Store } from '../storage/store.ts';
import { bySortKey, type Table } from '../storage/table.ts';
import type { WorldState } from '../world/state.ts';
import { labelOf, type Named } from './catalogue.ts';
import { padded, type SavedField, type SavedTable, seal } from './format.ts';
import { hostingOf, namesOf } from './reactions.ts';

export interface SaveOptions {
  /** The game's own version of its data, which `migrate` gets back. The default is 0. */
  readonly version?: number;
}

export function save(state: WorldState, { version = 0 }: SaveOptions): Uint8Array<ArrayBuffer> {
  if (!Number.isFinite(version)) reject('invalid-argument', 'save', 'a number as its version', version);
  const { tables, directory, observers } = state.storage;
  const blocks: Uint8Array[] = [];
  const named = new Map<string, Named>();
  let size = 0;

  function nameOf(definition: Named): string {
    const label = labelOf(definition);
    if ((named.get(label) ?? definition) !== definition)
      fail('unsavable', `This world uses two definitions of ${label}. Rename one.`);
    named.set(label, definition);
    return definition.name;
  }

  function append({ buffer, BYTES_PER_ELEMENT }: Float64Array, length: number): number {
    const at = size;
    blocks.push(new Uint8Array(buffer, 0, length * BYTES_PER_ELEMENT));
    size += padded(length * BYTES_PER_ELEMENT);
    return at;
  }

  function fieldsOf({ layout, columns, table: { count } }: Store): SavedField[] {
    return layout.codecs.map(({ kind: type, arrayType, width, options, encode }, k) => {
      const name = layout.keys[k]!;
      if (arrayType) {
        const at = append(columns[k] as Float64Array, count * (width ?? 1));
        return { name, type, array: arrayType.name, at, width, options };
      }
      const subject = `${layout.name}.${name}`;
      const values = (columns[k] as unknown[]).slice(0, count).map((value) => {
        if (encode) return encode(value, subject);
        return typeof value === 'string' ? value : reject('unsavable', subject, 'a string', value);
      });
      return { name, type, values };
    });
  }

  // Everything is put in order of names, so that equal worlds give equal bytes in any program.
  const write = (table: Table): SavedTable => ({
    count: table.count,
    ids: append(table.ids, table.count),
    parts: [...table.layouts]
      .sort((a, b) => (labelOf(a) < labelOf(b) ? -1 : 1))
      .map((layout) => ({
        kind: layout.kind,
        name: nameOf(layout),
        fields: layout.isImplemented ? [] : fieldsOf(table.stores[layout.id]!),
      })),
  });

  const entities = tables
    .filter(({ count }) => count)
    .sort(bySortKey)
    .map((table) => ({
      descriptor: nameOf(table.descriptor!),
      absent: (table.descriptor as Blueprint).layouts.flatMap(({ id, name }) =>
        table.stores[id] ? [] : name,
      ),
      ...write(table),
    }));
  const resources = [...state.resources.values()]
    .map((resource) => resource.save?.() ?? [])
    .filter(({ length }) => length)
    .sort(([a], [b]) => bySortKey(a!, b!))
    .flat()
    .map(write);
  const reactions = observers.flatMap((observer) =>
    observer.save && !hostingOf(observer)
      ? { kind: observer.kind, view: namesOf(observer.view), tables: observer.save().map(write) }
      : [],
  );
  const { frame, lag } = state;
  const { nextId, mask } = directory;
  return seal({ version, frame, lag, nextId, slots: mask + 1, entities, resources, reactions }, blocks);
}

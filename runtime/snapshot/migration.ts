import type { Header, SavedPart, SavedTable } from './format.ts';

/** The kinds of definition that a save names. An implemented interface counts as a component. */
export type SavedKind = 'descriptor' | 'component' | 'group' | 'singleton' | 'event' | 'step';

/** Brings an old save up to date while it loads. Calls apply in order, and ignore names that the save lacks. */
export interface Migration {
  /** What was passed to `save`. */
  readonly version: number;
  rename(kind: SavedKind, name: string, newName: string): void;
  /** Maps saved values to today's: for renamed, retyped and removed fields. Those left out take their defaults. */
  convert<Old = Record<string, unknown>>(
    kind: Exclude<SavedKind, 'descriptor'>,
    name: string,
    convert: (old: Old) => object,
  ): void;
  /** Leaves it out on purpose. Dropping a descriptor drops its entities. */
  drop(kind: SavedKind, name: string): void;
}

export function migrationOf(header: Header): Migration {
  const tables = (): SavedTable[] => [
    ...header.entities,
    ...header.resources,
    ...header.reactions.flatMap((reaction) => reaction.tables),
  ];
  const partsOf = (kind: string, name: string): SavedPart[] =>
    tables()
      .flatMap(({ parts }) => parts)
      .filter((part) => part.name === name && part.kind.split(' ')[0] === kind);
  return {
    version: header.version,
    rename(kind, name, newName) {
      const renamed = (other: string): string => (other === name ? newName : other);
      for (const part of partsOf(kind, name)) part.name = newName;
      if (kind === 'descriptor')
        for (const table of header.entities) table.descriptor = renamed(table.descriptor);
      if (kind !== 'component' && kind !== 'group') return;
      for (const table of header.entities) table.absent = table.absent.map(renamed);
      for (const reaction of header.reactions)
        reaction.view = reaction.view.map((list) => list.map(renamed).sort());
    },
    convert(kind, name, convert) {
      // A group's fields are in its `group data`, and not in the tag that its members have.
      for (const part of partsOf(kind, name))
        if (part.kind !== 'group') (part.conversions ??= []).push(convert);
    },
    drop(kind, name) {
      const dropped = new Set(partsOf(kind, name));
      for (const table of tables()) table.parts = table.parts.filter((part) => !dropped.has(part));
      if (kind === 'descriptor')
        header.entities = header.entities.filter((table) => table.descriptor !== name);
    },
  };
}

import { fail } from '../errors.ts';

/** Whatever a save refers to by name: a layout or a descriptor. */
export interface Named {
  readonly kind: string;
  readonly name: string;
}

/** Every definition in the program. A new world has met few of them, and must still be able to load. */
const catalogue = new Map<string, Named[]>();

export const labelOf = ({ kind, name }: Named): string => `${kind} ${name}`;

export function enrol<Definition extends Named>(definition: Definition): Definition {
  const label = labelOf(definition);
  catalogue.set(label, [...(catalogue.get(label) ?? []), definition]);
  return definition;
}

/** The definition behind a saved name. Among namesakes, the first of `preferences` that holds any decides. */
export function lookUp(saved: Named, preferences: () => unknown[][]): Named {
  const label = labelOf(saved);
  let found =
    catalogue.get(label) ??
    fail(
      'save-mismatch',
      `The save has ${label}, which is not defined. Import it, or rename or drop it in migrate.`,
    );
  for (const preferred of found.length > 1 ? preferences() : []) {
    const narrowed = found.filter((definition) => preferred.includes(definition));
    if (narrowed.length) found = narrowed;
  }
  if (found.length > 1)
    fail('save-mismatch', `${label} is defined twice. Pass the right one in definitions.`);
  return found[0]!;
}

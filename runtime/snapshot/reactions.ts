import type { Observer } from '../storage/observer.ts';
import type { View } from '../view/view.ts';
import type { Hosting } from './hosting.ts';

/** A view over implementors mirrors the host, which a save does not hold. Its observers see a load as changes. */
export function hostingOf({ view }: Observer): Hosting | undefined {
  return [...view.layouts, ...view.required].find((layout) => layout.hosting)?.hosting;
}

/** What identifies a reaction in a save. Engines' names would not survive minifying. */
export function namesOf({ layouts, required, excluded, anyOf }: View): string[][] {
  return [layouts, required, excluded, anyOf].map((list) => list.map(({ name }) => name).sort());
}

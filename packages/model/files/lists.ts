/** The first index at which `isReached` holds, in a list where it then holds to the end. */
export function firstIndex<Item>(items: readonly Item[], isReached: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isReached(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A map's entry, which is made if it is missing. */
export function entryIn<Key, Entry>(map: Map<Key, Entry>, key: Key, make: () => NoInfer<Entry>): Entry {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Entry;
  const made = make();
  map.set(key, made);
  return made;
}

export function groupedBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) entryIn(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function some<Item>(items: Iterable<Item>, isWitness: (item: Item) => boolean): boolean {
  for (const item of items) if (isWitness(item)) return true;
  return false;
}

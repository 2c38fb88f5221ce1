import type ts from 'typescript';
import { entryIn } from '../files/lists.ts';
import { memoized } from '../files/memo.ts';
import { projectRootOf } from '../files/project.ts';
import { textIndexOf, type TextIndex } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf } from '../syntax/nodes.ts';
import { treeOf } from '../syntax/parse.ts';

/** What the mentions of a word in one file come to, each under the key by which it will be asked for. */
type Reader<Key, Item> = (
  workspace: Workspace,
  tree: ts.SourceFile,
  word: string,
) => Iterable<readonly [Key, Item]>;

type Entries<Key, Item> = ReadonlyMap<Key, readonly { readonly item: Item; readonly rank: number }[]>;

/** Each batch of files is an eighth as long as all before it. */
function endOfBatch(start: number): number {
  return start + Math.max(1, start >> 3);
}

/** Merges the lists as it goes, for a search that may end early. An item under two of the keys comes once. */
function* itemsFor<Key, Item>(entries: Entries<Key, Item>, keys: readonly Key[]): Generator<Item> {
  const cursors = keys.map((key) => ({ list: entries.get(key) ?? [], index: 0 }));
  const rankAt = ({ list, index }: (typeof cursors)[number]): number => list[index]?.rank ?? Infinity;
  for (let last: Item | undefined; ;) {
    const cursor = cursors.reduce((one, other) => (rankAt(other) < rankAt(one) ? other : one));
    const entry = cursor.list[cursor.index++];
    if (!entry) return;
    if (entry.item !== last) yield (last = entry.item);
  }
}

/**
 * Sorts the mentions of a word once, for all the declarations that share it as their name. Files are
 * read in growing batches, so a search that ends early parses few, and a whole one takes few look-ups.
 */
export class WordIndex<Key, Item extends ts.Node> {
  constructor(
    readonly read: Reader<Key, Item>,
    readonly isWorthReading: (index: TextIndex, path: string) => boolean = () => true,
  ) {}

  readonly #ofFile = this.#remembered((_, [path]) => [path!]);

  readonly #ofBatch = this.#remembered((workspace, [root, start], word) => {
    const index = textIndexOf(workspace, root!);
    const paths = index.mentioning(word).slice(Number(start), endOfBatch(Number(start)));
    return paths.filter((path) => this.isWorthReading(index, path));
  });

  #remembered(
    pathsFor: (workspace: Workspace, place: readonly string[], word: string) => readonly string[],
  ): (workspace: Workspace, word: string, ...place: (string | number)[]) => Entries<Key, Item> {
    const sort = (workspace: Workspace, question: string): Entries<Key, Item> => {
      const [word = '', ...place] = question.split('\0');
      const entries = new Map<Key, { item: Item; rank: number }[]>();
      let rank = 0;
      for (const path of pathsFor(workspace, place, word)) {
        const tree = treeOf(workspace, path);
        for (const [key, item] of tree ? this.read(workspace, tree, word) : [])
          entryIn(entries, key, () => []).push({ item, rank: rank++ });
      }
      return entries;
    };
    const known = memoized<string, Entries<Key, Item> | undefined>(sort, undefined);
    return (workspace, ...parts) => {
      const question = parts.join('\0');
      // Reading one mention can start a search for a namesake, which must see them all too.
      return known(workspace, question) ?? sort(workspace, question);
    };
  }

  /** A file's items under any of `keys`, in the order in which they were read. */
  inFile(workspace: Workspace, tree: ts.SourceFile, word: string, keys: readonly Key[]): Iterable<Item> {
    return itemsFor(this.#ofFile(workspace, word, tree.fileName), keys);
  }

  /** The same for each file of the project of `place`, in the order of their paths. */
  *inProject(workspace: Workspace, place: ts.Node, word: string, keys: readonly Key[]): Generator<Item> {
    const root = projectRootOf(workspace, pathOf(place));
    const { length } = textIndexOf(workspace, root).mentioning(word);
    for (let start = 0; start < length; start = endOfBatch(start))
      yield* itemsFor(this.#ofBatch(workspace, word, root, start), keys);
  }

  /** The same, starting with the file of `place`. */
  *around(workspace: Workspace, place: ts.Node, word: string, keys: readonly Key[]): Generator<Item> {
    const home = place.getSourceFile();
    yield* this.inFile(workspace, home, word, keys);
    for (const item of this.inProject(workspace, place, word, keys))
      if (item.getSourceFile() !== home) yield item;
  }
}

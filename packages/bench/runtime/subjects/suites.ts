import type { Suite } from '../suite.ts';

/** Imported on demand, so that a process holds one library alone. */
export async function suiteOf(contender: string): Promise<Suite> {
  const file = contender.toLowerCase().replace(' ', '-');
  return ((await import(new URL(`../contenders/${file}.js`, import.meta.url).href)) as { suite: Suite })
    .suite;
}

import { configOf } from '../../config/load.ts';
import { entryIn } from '../../files/lists.ts';
import { cachedOn } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { OwnWorld } from '../../vocabulary/own-world.ts';
import type { Dialect } from '../../vocabulary/values.ts';
import { derivedWorldOf } from './world.ts';

/** Dialects are compared by identity, so one description has one. */
const adaptationsOf = cachedOn<Workspace, Map<string, Dialect>>(() => new Map());

function withWorld(base: Dialect, world: OwnWorld): Dialect {
  const { are = 'objects', reused = false, type } = world.entities ?? {};
  return {
    ...base,
    world,
    facts: {
      ...base.facts,
      entities: are,
      deadEntitiesAreUnsafe: reused,
      hasComponentProperties: type !== undefined,
    },
  };
}

/** What the config says wins over what the code shows, method by method. */
export function adapted(base: Dialect, workspace: Workspace, root: string, isDerived: boolean): Dialect {
  const derived = isDerived ? derivedWorldOf(workspace, root) : undefined;
  const { entities, wrappers } = configOf(workspace, root).config;
  if (!derived && !entities && !wrappers) return base;
  const world = {
    entities: { ...derived?.entities, ...entities },
    wrappers: { ...derived?.wrappers, ...wrappers },
  };
  return entryIn(adaptationsOf(workspace), JSON.stringify(world), () => withWorld(base, world));
}

import { type Engine, links } from '../engine/engine.ts';
import type { Feature } from '../engine/feature.ts';
import type { World } from '../world/world.ts';
import { stateOf } from './state-of.ts';

export interface EngineNode {
  readonly member: Engine | Feature;
  readonly name: string;
  /** A feature's members. An engine has none. */
  readonly children: readonly EngineNode[];
  /** Its own switch, whatever those of the features around it. */
  switchedOn(): boolean;
  /** How many entities are in any of an engine's views. `undefined` without views. */
  entities(): number | undefined;
}

/** A world's features and engines, in running order. */
export function engineTree(world: World): EngineNode[] {
  const { schedule, storage } = stateOf(world);
  const nodeOf = (member: Engine | Feature): EngineNode => {
    const link = links.get(member);
    const views = link?.views ?? [];
    return {
      member,
      name: (link ?? (member as Feature)).name,
      children: link ? [] : (member as Feature).members.map(nodeOf),
      switchedOn: () => !schedule.switchedOff.has(member),
      entities() {
        const seen = storage.tables.filter(
          (table) => table.count && views.some((view) => view.matches(table)),
        );
        return views.length ? seen.reduce((sum, { count }) => sum + count, 0) : undefined;
      },
    };
  };
  return schedule.members.map(nodeOf);
}

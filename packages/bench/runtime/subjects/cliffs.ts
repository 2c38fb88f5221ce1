import { component, Engine, entityView, f32, optional, World } from 'tenet-ecs';
import type { Subject } from '../../harness/subject.ts';
import { movementIn, Position, Velocity } from '../contenders/tenet.ts';
import { MovementEngine } from '../contenders/tenet-rows.ts';
import { type Movement, times } from '../suite.ts';
import { checkMoved } from './movement.ts';

export type Cliff = 'plain' | 'worlds' | 'views' | 'growth' | 'tables';

const COUNT = 10_000;
const extras = Array.from({ length: 50 }, (_, k) => component(`Extra${k}`, { value: f32 }));

function filled(world = new World({ engines: [new MovementEngine()] }), count = COUNT): Movement {
  const movement = movementIn(world);
  times(count, movement.build);
  return movement;
}

/** Fifty other views of the same components have been looped over until they were compiled. */
function amongViews(): Movement {
  class WatchEngine extends Engine {
    readonly #queries = extras.map((Extra) =>
      this.query(entityView({ extra: optional(Extra), velocity: Velocity, position: Position })),
    );
    total = 0;

    override update(): void {
      for (const query of this.#queries) {
        for (const { position, velocity } of query) this.total += position.x + velocity.y;
      }
    }
  }
  const watcher = new WatchEngine();
  const world = new World({ engines: [watcher, new MovementEngine()] });
  const movement = filled(world);
  times(5, () => world.update(0));
  world.disable(watcher);
  return movement;
}

/** The loop has run hot at every size on the way. */
function afterGrowth(): Movement {
  const world = new World({ engines: [new MovementEngine()] });
  const movement = movementIn(world);
  times(COUNT, (k) => {
    movement.build(k);
    if (!(k & (k - 1))) times(300, () => world.update(0));
  });
  return movement;
}

function overTables(): Movement {
  const world = new World({ engines: [new MovementEngine()] });
  const movement = movementIn(world);
  times(COUNT, (k) => world.entities.add(movement.build(k), extras[k % extras.length]!));
  return movement;
}

const setups: Record<Cliff, () => Movement[]> = {
  plain: () => [filled()],
  worlds: () => Array.from({ length: 8 }, () => filled()),
  views: () => [amongViews()],
  growth: () => [afterGrowth()],
  tables: () => [overTables()],
};

export function prepare(cliff: Cliff): Subject {
  const worlds = setups[cliff]();
  return {
    units: COUNT * worlds.length,
    step: () => worlds.forEach(({ step }) => step()),
    verify: (steps) => worlds.forEach((movement) => checkMoved(movement, COUNT, steps)),
  };
}

import { fileURLToPath } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };

export const BIN = fileURLToPath(new URL(`../../../${manifest.bin.tenet}`, import.meta.url));

export const COMPONENTS = 'src/motion/components.ts';
export const VIEWS = 'src/motion/views.ts';
export const ENGINE = 'src/motion/movement-engine.ts';

/** A game whose one finding is in `ENGINE`, and depends on `VIEWS`. */
export const GAME = {
  [COMPONENTS]: `import { component, descriptor, f32 } from 'tenet-ecs';

export const Position = component('Position', { x: f32 });
export const Velocity = component('Velocity', { x: f32 });
export const Health = component('Health', { points: f32 });

export const Rock = descriptor('Rock', [Position]);
`,
  [VIEWS]: `import { entityView, optional, write } from 'tenet-ecs';
import { Position, Velocity } from './components.ts';

export const MoverView = entityView({ position: write(Position), velocity: optional(Velocity) });
`,
  [ENGINE]: `import { Engine } from 'tenet-ecs';
import { MoverView } from './views.ts';

export class MovementEngine extends Engine {
  readonly #movers = this.query(MoverView);

  override update(dt: number): void {
    for (const row of this.#movers) {
      row.position.x += row.velocity!.x * dt;
    }
  }
}

export const movement = new MovementEngine();
`,
};

export const FINDING = 'ecs/no-unguaranteed-access: row.velocity';

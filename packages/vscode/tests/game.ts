import { createRequire } from 'node:module';
import { filesOf } from '../../model/tests/project.ts';

const parser = createRequire(import.meta.url).resolve('@typescript-eslint/parser');

export const GAME = filesOf(`// file: package.json
{ "type": "module" }
// file: tsconfig.json
{ "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve" }, "include": ["src"] }
// file: eslint.config.js
import ecs from 'tenet-ecs/eslint';
import parser from ${JSON.stringify(parser)};
export default [{ files: ['**/*.ts'], languageOptions: { parser } }, ecs.configs.recommended];
// file: src/motion/components.ts
import { component, f32 } from 'tenet-ecs';

export const Position = component('Position', { x: f32, y: f32 });
export const Velocity = component('Velocity', { x: f32, y: f32 });
// file: src/combat/components.ts
import { component, f32 } from 'tenet-ecs';

export const Health = component('Health', { points: f32(100) });
export const Shield = component('Shield', { charge: f32 });
// file: src/motion/views.ts
import { entityView, write } from 'tenet-ecs';
import { Position, Velocity } from './components';

export const MoverView = entityView({ position: write(Position), velocity: Velocity });
// file: src/motion/movement-engine.ts
import { Engine, type EntityId } from 'tenet-ecs';
import { MoverView } from './views';

export class MovementEngine extends Engine {
  readonly #movers = this.query(MoverView);
  readonly #travelled = new Map<EntityId, number>();

  override update(dt: number): void {
    for (const row of this.#movers) {
      const step = row.velocity.x * dt;
      this.#travelled.set(row.id, (this.#travelled.get(row.id) ?? 0) + step);
      row.position.x += step;
    }
  }
}
// file: src/main.ts
import { descriptor, World } from 'tenet-ecs';
import { Health } from './combat/components';
import { Position, Velocity } from './motion/components';
import { MovementEngine } from './motion/movement-engine';

export const Ship = descriptor('Ship', [Position, Velocity, Health]);

new World({ engines: [new MovementEngine()] }).entities.build(Ship);
`);

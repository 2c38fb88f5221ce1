/** A small Tenet game. What a test writes before it is `src/main.ts`, unless it names another file. */
export const GAME = `
// file: src/components.ts
import { component, descriptor, event, f32, group, singleton } from 'tenet-ecs';
export const Sound = component('Sound', { volume: f32 });
export const Position = component('Position', { x: f32 });
export const Velocity = component('Velocity', { x: f32 });
export const Health = component('Health', { points: f32 });
export const Target = component('Target', { x: f32 });
export const Frozen = component('Frozen');
const Secret = component('Secret', { x: f32 });
export const Wave = group('Wave');
export const Clock = singleton('Clock', { time: f32 });
export const Hit = event('Hit', { damage: f32 });
export const Ship = descriptor('Ship', [Position, Velocity, Health]);
export const Rock = descriptor('Rock', [Position, Frozen]);
// file: src/motion/views.ts
import { entityView, index, optional, write } from 'tenet-ecs';
import { Frozen, Position, Target, Velocity } from '../components';
export const MoverView = entityView({ position: write(Position), velocity: Velocity, target: optional(Target) }, { without: [Frozen] });
export const ByCell = index(MoverView, (row) => row.position.x);
// file: src/hud/views.ts
import { entityView } from 'tenet-ecs';
import { Health } from '../components';
export const BarView = entityView({ health: Health });
// file: src/views.ts
import { entityView } from 'tenet-ecs';
import { Position } from './components';
export const PlacedView = entityView({ position: Position });
`;

export const withMembers = (members: string) => `// file: src/motion/engine.ts
import { Engine, write } from 'tenet-ecs';
import { Position, Ship, Velocity, Wave } from '../components';
import { MoverView } from './views';
export class MoveEngine extends Engine {
  readonly #movers = this.query(MoverView);
  ${members}
}
export const moving = new MoveEngine();${GAME}`;

export const inUpdate = (code: string) => withMembers(`update(dt: number) {\n    ${code}\n  }`);
export const inLoop = (code: string) => inUpdate(`for (const row of this.#movers) {\n      ${code}\n    }`);

export const atTop = (
  code: string,
) => `import { descriptor, entityView, optional, write, World } from 'tenet-ecs';
import { Frozen, Health, Position, Wave } from './components';
${code}${GAME}`;

import { filesOf } from '../../model/tests/project.ts';

export const GAME = filesOf(`import { descriptor, entityView, World } from 'tenet-ecs';
import { AlarmEngine } from './combat/alarm-engine.ts';
import { Position, Velocity } from './motion/components.ts';
import { MoveEngine } from './motion/move-engine.ts';
export const world = new World({ engines: [new MoveEngine(), new AlarmEngine()] });
export const NobodyView = entityView({ position: Position }, { without: [Position] });
world.entities.build(descriptor('Ship', [Position, Velocity]));
// file: src/motion/components.ts
import { component, event, f32 } from 'tenet-ecs';
export const Position = component('Position', { x: f32 });
export const Velocity = component('Velocity', { x: f32 });
export const Arrived = event('Arrived', { x: f32 });
// file: src/motion/move-engine.ts
import { Engine, entityView, write } from 'tenet-ecs';
import { Arrived, Position, Velocity } from './components.ts';
const MoverView = entityView({ position: write(Position), velocity: Velocity });
export class MoveEngine extends Engine {
  readonly #movers = this.query(MoverView);
  readonly #arrived = this.sender(Arrived);
  override update(): void {
    for (const { position, velocity } of this.#movers) this.#arrived({ x: (position.x += velocity.x) });
  }
}
// file: src/combat/alarm-engine.ts
import { Engine } from 'tenet-ecs';
import { Arrived } from '../motion/components.ts';
export class AlarmEngine extends Engine {
  #quietFor = 0;
  constructor() {
    super();
    this.on(Arrived, () => console.log(this.#quietFor));
  }
  override update(dt: number): void {
    this.#quietFor += dt;
  }
}
`);

export const HOSTILE_NAME = '</script><img src=x onerror="alert(1)"> "]; a->b \\N &amp; `*x*` %%{init}%% $&';

/** miniplex names components with strings, which can hold anything. */
export const HOSTILE_PROJECT = {
  'package.json': JSON.stringify({ name: HOSTILE_NAME }),
  'main.js': `import { World } from 'miniplex';
    const odd = new World().with(${JSON.stringify(HOSTILE_NAME)});
    export function oddSystem() { for (const entity of odd) console.log(entity); }
    oddSystem();`,
};

/** Engines that each have a component of their own, and all read one more. */
export function crowd(count: number): Record<string, string> {
  const features = Array.from(
    { length: count },
    (_, k) => `const Data${k} = component('Data${k}', { value: f32 });
      export class Job${k}Engine extends Engine {
        readonly #rows = this.query(entityView({ data: write(Data${k}), position: Position }));
        override update(): void { for (const { data, position } of this.#rows) data.value = position.x; }
      }`,
  );
  const header = `import { component, Engine, entityView, f32, write } from 'tenet-ecs';
    const Position = component('Position', { x: f32 });`;
  return { 'main.ts': [header, ...features].join('\n') };
}

/** One bug, whose witness is in another file. */
export const SHUTTLE = filesOf(`import { trait, type World } from 'koota';
export const Ferry = trait(), Cargo = trait({ tons: 0 });
export const weigh = (world: World) => world.query(Ferry).map((ferry) => ferry.get(Cargo)!.tons);
// file: src/yard.ts
import type { World } from 'koota';
import { Cargo, Ferry } from './main.ts';
export function buildFreighter(world: World) { world.spawn(Ferry, Cargo); }
export function buildShuttle(world: World) { world.spawn(Ferry); }
`);

import { component, descriptor, Engine, entityId, entityView, f32, optional, World, write } from 'tenet-ecs';

const Position = component('Position', { x: f32, y: f32 });
const Velocity = component('Velocity', { x: f32, y: f32 });
const Health = component('Health', { points: f32(100) });
const Target = component('Target', { id: entityId });
const Frozen = component('Frozen');

const MoverView = entityView(
  { position: write(Position), velocity: Velocity, target: optional(Target) },
  { without: [Frozen] },
);

class MovementEngine extends Engine {
  #movers = this.query(MoverView);

  update(dt) {
    for (const { id, position, velocity } of this.#movers) {
      position.x += velocity.x * dt;
      if (position.x > 1000) this.entities.destroy(id);
    }
  }
}

const Ship = descriptor('Ship', [Position, Velocity, Health]);

const world = new World({ engines: [new MovementEngine()] });
const ship = world.entities.build(Ship, Velocity({ x: 2 }));
world.update(0.5);
console.log(world.query(MoverView).get(ship).position.x);

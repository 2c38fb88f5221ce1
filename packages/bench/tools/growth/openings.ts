// How a shape's file begins: the library's imports, `Position` and `Velocity`, and code that puts them on an entity.

export const TENET_IMPORTS =
  "import { component, descriptor, Engine, entityView, f32, write } from 'tenet-ecs';";
export const KOOTA_IMPORTS = "import { trait, type Entity, type World } from 'koota';";

export const TENET = `${TENET_IMPORTS}
export const Position = component('Position', { x: f32 });
export const Velocity = component('Velocity', { x: f32 });
export const Ship = descriptor('Ship', [Position, Velocity]);
export const Placed = entityView({ position: write(Position) });`;

export const KOOTA = `${KOOTA_IMPORTS}
export const Position = trait({ x: 0 });
export const Velocity = trait({ x: 0 });
export const spawn = (world: World) => world.spawn(Position, Velocity);`;

export const BITECS = `import { addComponent, addEntity, hasComponent, query, type World } from 'bitecs';
export const Position = { x: [] as number[] };
export const Velocity = { x: [] as number[] };
export const spawn = (world: World) => addComponent(world, addEntity(world), Position, Velocity);`;

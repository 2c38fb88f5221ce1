// The opening lines of a small game on each library, so that a test shows only its own point.

export const TENET = `
import { component, descriptor, Engine, entityId, entityView, event, f32, f64, implemented, object, optional, singleton, Tasks, u32, World, write, type EntityId, type Row } from 'tenet-ecs';
export const Position = component('Position', { x: f32 });
export const Health = component('Health', { points: f32 });
export const Frozen = component('Frozen');
export const MoverView = entityView({ position: write(Position), health: optional(Health) });
`;

/** A Tenet engine with the query `#movers` and these members. */
export const tenetEngine = (members: string) => `${TENET}
export class MoveEngine extends Engine {
  readonly #movers = this.query(MoverView);
  ${members}
}`;

export const BITECS_3 = `
import { addComponent, defineComponent, defineQuery, defineSystem, enterQuery, entityExists, exitQuery, hasComponent, Not, removeComponent, removeEntity, Types } from 'bitecs';
export const Position = defineComponent({ x: Types.f32 });
export const Health = defineComponent({ points: Types.f32 });
export const movers = defineQuery([Position]);
`;

export const BITECS = `
import { addComponent, hasComponent, isNested, Not, observe, onAdd, Or, query, removeComponent, removeEntity } from 'bitecs';
export const Position = { x: [] as number[] };
export const Health = { points: [] as number[] };
export const spawn = (world, id) => addComponent(world, id, Health);
`;

export const KOOTA = `
import { createRemoved, Not, Or, trait, type Entity, type World } from 'koota';
export const Position = trait({ x: 0 });
export const Health = trait({ points: 0 });
export const Frozen = trait();
`;

export const MINIPLEX = `
import { World } from 'miniplex';
export type Entity = { position?: { x: number }; health?: { points: number }; frozen?: true };
export const world = new World<Entity>();
export const movers = world.with('position');
`;

export const BECSY = `
import { co, field, System, type Entity } from '@lastolivegames/becsy';
export class Position { @field.float32 declare x: number; }
export class Health { @field.float32 declare points: number; }
`;

export const becsyEngine = (members: string) => `${BECSY}
export class Move extends System {
  movers = this.query((q) => q.current.with(Position).write.and.using(Health).read);
  ${members}
}`;

export const ECSY = `
import { Component, Not, System, TagComponent, Types } from 'ecsy';
export class Position extends Component { static schema = { x: { type: Types.Number } }; }
export class Health extends Component { static schema = { points: { type: Types.Number } }; }
export class Frozen extends TagComponent {}
`;

export const ecsyEngine = (members: string) => `${ECSY}
export class MoveSystem extends System {
  ${members}
}
MoveSystem.queries = { movers: { components: [Position, Not(Frozen)] } };`;

export const ELICS = `
import { createComponent, createSystem, Types, type Entity } from '@iwsdk/core';
export const Position = createComponent('Position', { x: { type: Types.Float32, default: 0 } });
export const Health = createComponent('Health', { points: { type: Types.Float32, default: 0 } });
`;

export const elicsEngine = (members: string) => `${ELICS}
export class MoveSystem extends createSystem({ movers: { required: [Position] } }) {
  ${members}
}`;

export const EXCALIBUR = `
import * as ex from 'excalibur';
export class Position extends ex.Component { x = 0; }
export class Health extends ex.Component { points = 0; }
`;

export const excaliburEngine = (members: string) => `${EXCALIBUR}
export class MoveSystem extends ex.System {
  movers: ex.Query<typeof Position>;
  constructor(world: ex.World) { super(); this.movers = world.query([Position]); }
  ${members}
}`;

export const HAND_ROLLED = `
export class Component {}
export class Entity { getComponent(type) {} hasComponent(type) {} addComponent(component) {} }
export abstract class System { protected entities: Entity[] = []; getEntities() { return this.entities; } }
export class Position extends Component { x = 0; }
export class Health extends Component { points = 0; }
`;

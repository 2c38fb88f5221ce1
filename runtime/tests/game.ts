import {
  component,
  descriptor,
  Engine,
  entityId,
  entityView,
  f32,
  optional,
  TenetError,
  World,
  write,
} from 'tenet-ecs';
import type { ChangedOptions, EntityView, TenetErrorCode } from 'tenet-ecs';
import { expect } from 'vitest';

export const Position = component('Position', { x: f32, y: f32 });
export const Velocity = component('Velocity', { x: f32, y: f32 });
export const Health = component('Health', { points: f32(100) });
export const Target = component('Target', { id: entityId });
export const Frozen = component('Frozen');

export const Ship = descriptor('Ship', [Position, Velocity, Health]);
export const Rock = descriptor('Rock', [Position]);

export const Placed = entityView({ position: write(Position) });
export const Living = entityView({ health: write(Health) });
export const Movers = entityView(
  { position: write(Position), velocity: Velocity, target: optional(Target) },
  { without: [Frozen] },
);

/** An engine whose declarations a test can make from outside, and whose next update it can script. */
export class Puppet extends Engine {
  declare entities: Engine['entities'];
  declare query: Engine['query'];
  declare added: Engine['added'];
  declare removed: Engine['removed'];
  declare changed: Engine['changed'];
  declare use: Engine['use'];
  declare sender: Engine['sender'];
  declare on: Engine['on'];
  once: (() => void) | undefined;
  always: (() => void) | undefined;

  override update() {
    const { once } = this;
    this.once = undefined;
    once?.();
    this.always?.();
  }
}

/** Asserts that `work` throws a `TenetError` with this code, whose message mentions all of `words`. */
export function expectError(work: () => unknown, code: TenetErrorCode, ...words: (string | number)[]) {
  let error;
  try {
    work();
  } catch (caught) {
    error = caught;
  }
  expect(error).toBeInstanceOf(TenetError);
  expect(error).toMatchObject({ code });
  for (const word of words) expect((error as Error).message).toContain(String(word));
  return error as TenetError;
}

/** A row or a component as plain data. */
export const plain = (value: unknown) => value && JSON.parse(JSON.stringify(value));

/** A world with an engine that reacts to `view`. `next` runs a frame and gives what the reactions held. */
export function watch(view: EntityView, options?: ChangedOptions) {
  const [actor, watcher] = [new Puppet(), new Puppet()];
  const [added, removed, changed] = [
    watcher.added(view),
    watcher.removed(view),
    watcher.changed(view, options),
  ];
  const world = new World({ engines: [actor, watcher] });
  const next = () => {
    let seen;
    watcher.once = () =>
      (seen = { added: added.ids(), removed: Array.from(removed, plain), changed: changed.ids() });
    world.update(0);
    return seen;
  };
  return { world, actor, next };
}

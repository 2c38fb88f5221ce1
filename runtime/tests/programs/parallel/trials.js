// Each trial runs in Node and in a page, and gives plain data.
import { descriptor, Engine, entityView, WorkerPool, World, write } from 'tenet-ecs';
import * as game from './engines.js';

const { Body, Heavy, Leader, Orders, Speed, Stamp, StampView, Wind } = game;
const Worker = globalThis.Worker ?? process.getBuiltinModule('node:worker_threads').Worker;
const Runner = descriptor('Runner', [Body, Speed]);
const Marker = descriptor('Marker', [Stamp]);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function poolOf({ mode = '', ...options } = {}) {
  const script = mode === 'missing' ? 'missing.js' : 'worker.js';
  const threads = [];
  const spawn = () =>
    threads[
      threads.push(
        new Worker(new URL(script, import.meta.url), { type: 'module', name: mode, argv: [mode] }),
      ) - 1
    ];
  return { threads, workers: new WorkerPool({ engines: game.engines, spawn, size: 2, ...options }) };
}

async function outcomeOf(work) {
  try {
    await work();
  } catch ({ name, code, message, cause }) {
    return { name, code, message, stack: cause?.stack };
  }
}

/** Plays a game that grows, shrinks, gains tables and is rewound, and gives all that can be seen of it. */
async function play(workers, development) {
  const changes = [];
  class WatchEngine extends Engine {
    #moved = this.changed(entityView({ body: Body }));

    update() {
      changes.push(this.#moved.ids().reduce((hash, id) => (hash * 31 + id) % 1e9, 0));
    }
  }
  const engines = [new game.ChaseEngine(), new game.DragEngine(), new WatchEngine()];
  const world = new World({ engines, workers, development });
  const { entities } = world;
  const wind = world.use(write(Wind));
  const heavy = [1, 2, 3].map((value) => entities.build(Runner, Speed({ value }), Heavy));
  const ids = [];
  let saved;
  for (let frame = 0; frame < 24; frame++) {
    for (let k = 0; k < (development ? 60 : 900); k++) {
      const extra = frame > 5 && k % 3 ? [Leader({ id: heavy[k % 4] })] : [];
      ids.push(entities.build(Runner, Speed({ value: k / 7 }), ...extra));
    }
    for (let k = frame; k < ids.length; k += 41) entities[frame % 2 ? 'destroy' : 'enable'](ids[k]);
    if (frame === 9) entities.disable(heavy[0]);
    if (frame === 12) saved = world.save();
    if (frame === 18) world.load(saved);
    wind.force = frame / 100;
    wind.gusts[frame % 4] = frame / 50;
    for (let step = 0; step < 3; step++) world.update(1 / 50);
  }
  const digest = new Uint32Array(world.save().buffer).reduce(
    (hash, word) => (Math.imul(hash, 31) + word) | 0,
    0,
  );
  const size = workers?.size;
  world.dispose();
  return { size, state: { digest, changes } };
}

export async function compare(development) {
  const { workers, threads } = poolOf();
  await workers.ready();
  const [alone, helped] = [await play(undefined, development), await play(workers, development)];
  return {
    alone: alone.state,
    helped: helped.state,
    spawned: threads.length,
    sizes: [helped.size, workers.size],
  };
}

async function stampWorld(options) {
  const { workers, threads } = poolOf(options);
  const world = new World({ engines: [new game.StampEngine()], workers });
  for (let k = 0; k < 640; k++) world.entities.build(Marker);
  const orders = world.use(write(Orders));
  orders.ms = 1;
  const stamped = () => {
    let count = 0;
    for (const { stamp } of world.query(StampView)) count += +stamp.byWorker;
    return count;
  };
  /** On a busy machine, a worker may miss many frames. */
  async function runUntil(isOver) {
    for (let frame = 0; frame < 2000 && !isOver(); frame++) {
      world.update(0);
      await pause(0);
    }
  }
  return { world, workers, threads, orders, stamped, runUntil };
}

export async function share() {
  const { world, stamped, runUntil, threads } = await stampWorld();
  const exits = threads.map((thread) => thread.on && new Promise((resolve) => thread.on('exit', resolve)));
  await runUntil(stamped);
  const byWorkers = stamped();
  world.dispose();
  await Promise.all(exits);
  return byWorkers;
}

export async function suffer(fault) {
  const timeout = /hang|terminate/.test(fault) ? 500 : 60_000;
  const { world, workers, threads, orders, stamped, runUntil } = await stampWorld({ timeout });
  while (workers.size < 2) await pause(5);
  if (fault === 'terminate') await threads[0].terminate();
  else orders.fault = fault;
  const error = await outcomeOf(() => runUntil(() => false));
  orders.fault = 'none';
  const { size } = workers;
  const next = await outcomeOf(() => world.update(0));
  await pause(20);
  const strayWrites = size ? 0 : stamped();
  world.dispose();
  return { error, size, next, strayWrites };
}

export async function failToStart(mode) {
  const { world, workers } = await stampWorld({ mode, timeout: mode === 'idle' ? 200 : 60_000 });
  const error = await outcomeOf(() => workers.ready());
  const next = await outcomeOf(() => world.update(0));
  world.dispose();
  return { error, next, size: workers.size };
}

import type { Engine } from '../engine/engine.ts';
import type { Feature } from '../engine/feature.ts';
import { Link } from '../engine/link.ts';
import { type Mechanism, open } from '../engine/mechanism.ts';
import { type Entities, LinkedEntities } from '../entity/entities.ts';
import { fail, reject, throwFirst } from '../errors.ts';
import type { WorkerPool } from '../parallel/pool.ts';
import type { Query } from '../query/query.ts';
import { ViewQuery } from '../query/view-query.ts';
import { load } from '../snapshot/load.ts';
import type { LoadOptions } from '../snapshot/plan.ts';
import { save, type SaveOptions } from '../snapshot/save.ts';
import { type EntityView, viewOf } from '../view/view.ts';
import { Schedule } from './schedule.ts';
import { WorldState } from './state.ts';

/** `Uint8Array<ArrayBuffer>`, in a spelling that TypeScript before 5.7 can read too. */
type Bytes = ReturnType<typeof Uint8Array.of>;

export interface WorldOptions {
  /** Engines and features, in the order in which they run. */
  readonly engines?: readonly (Engine | Feature)[];
  /** Adds the checks that cost time: rows used after they expire, and values of the wrong type. */
  readonly development?: boolean;
  /** The seconds that each `fixedUpdate` covers. The default is 1/60. */
  readonly fixedStep?: number;
  /** The most fixed updates in one frame; time beyond that is dropped. The default is 8. */
  readonly maxFixedSteps?: number;
  /** The threads that help with parallel engines. They serve this world alone, and end when it is disposed. */
  readonly workers?: WorkerPool;
}

/** Entities, and the engines that run over them. Worlds are independent of each other. */
export class World {
  readonly #link = new Link('Code outside engines');
  readonly #fixedStep: number;
  readonly #maxFixedSteps: number;
  #queries = new WeakMap<EntityView, ViewQuery>();
  #updating = false;
  #disposed = false;

  /** Builds, changes and destroys entities from outside engines. */
  readonly entities: Entities = new LinkedEntities(this.#link);

  constructor(options: WorldOptions = {}) {
    if (Array.isArray(options)) reject('invalid-argument', 'new World', '{ engines }', options);
    const { engines = [], development = false, fixedStep = 1 / 60, maxFixedSteps = 8 } = options;
    if (!(fixedStep > 0)) reject('invalid-argument', 'fixedStep', 'a positive number', fixedStep);
    if (!(maxFixedSteps >= 1)) reject('invalid-argument', 'maxFixedSteps', '1 or more', maxFixedSteps);
    this.#fixedStep = fixedStep;
    this.#maxFixedSteps = maxFixedSteps;
    const state = new WorldState(new Schedule(engines), development);
    this.#link.join(state);
    if (options.workers) open(options.workers as never, this.#link);
    for (const link of state.schedule.links) link.join(state);
  }

  /** Whether `dispose` has been called. */
  get disposed(): boolean {
    return this.#disposed;
  }

  /** A query for use outside engines. Asking again gives the same one. */
  query<V extends EntityView>(view: V): Query<V> {
    let query = this.#queries.get(view);
    if (!query) {
      query = new ViewQuery(this.#link, viewOf(view, 'query'));
      query.tables();
      this.#queries.set(view, query);
    }
    return query as never;
  }

  /** Gives code outside engines what `this.use` gives an engine. */
  use<Access>(mechanism: Mechanism<Access>): Access {
    void this.#link.state;
    return open(mechanism, this.#link);
  }

  /** Runs one frame of `dt` seconds: starts, fixed updates, updates, tasks, events and late updates. */
  update(dt: number): void {
    const state = this.#idleState('update');
    checkSeconds(dt);
    if (state.gate?.admit(dt) === false) return;
    this.#updating = true;
    try {
      state.apply();
      state.frame++;
      state.start();
      const step = this.#fixedStep;
      state.lag += dt;
      // The tolerance keeps rounding from skipping a step when `dt` is a multiple of it.
      const due = Math.floor(state.lag / step + 1e-9);
      if (due) state.lag -= due * step;
      for (let k = Math.min(due, this.#maxFixedSteps); k >= 1; k--) runPhase(state, 'fixedUpdate', step);
      runPhase(state, 'update', dt);
      for (let k = 0; k < state.resourceList.length; k++) state.resourceList[k]!.advance?.(dt);
      deliver(state);
      runPhase(state, 'lateUpdate', dt);
      deliver(state);
    } finally {
      this.#updating = false;
      state.gate?.release();
    }
  }

  /** All of the world's data as bytes. Call it between frames. */
  save(options: SaveOptions = {}): Bytes {
    const state = this.#idleState('save');
    if (state.commands.length) state.apply();
    return save(state, options);
  }

  /** Replaces the world's data with a save, ids included. If the save is refused, the world stays as it was. */
  load(bytes: Uint8Array, options: LoadOptions = {}): void {
    const state = this.#idleState('load');
    this.#updating = true;
    try {
      load(state, bytes, options);
    } finally {
      this.#updating = false;
    }
  }

  /** Switches an engine or a feature back on. */
  enable(member: Engine | Feature): void {
    this.#link.state.schedule.switch(member, true);
  }

  /** Switches an engine or a feature off: its updates, handlers and tasks stop running. */
  disable(member: Engine | Feature): void {
    this.#link.state.schedule.switch(member, false);
  }

  /** Whether it and all the features around it are switched on. */
  isEnabled(member: Engine | Feature): boolean {
    return this.#link.state.schedule.isEnabled(member);
  }

  /** Stops the engines in reverse order, ends all tasks and lets go of the data. Harmless if repeated. */
  dispose(): void {
    if (this.#disposed) return;
    const state = this.#idleState('dispose');
    const { links } = state.schedule;
    const errors: unknown[] = [];
    const attempt = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        errors.push(error);
      }
    };
    this.#disposed = this.#updating = true;
    attempt(() => state.apply());
    for (const link of [...links].reverse()) {
      const { stop } = link.engine!;
      if (link.started && stop) attempt(() => state.run(link, 'stop', stop, undefined));
    }
    for (const resource of state.resources.values()) attempt(() => resource.dispose?.());
    for (const link of [this.#link, ...links]) link.cut();
    // Queries that the user still holds refer to the tables.
    for (const table of state.storage.tables) {
      table.clear();
      table.resize(0);
    }
    state.storage.directory.slots = new Int32Array(0);
    this.#queries = new WeakMap();
    throwFirst(errors);
  }

  #idleState(method: string): WorldState {
    const { state } = this.#link;
    if (this.#updating || state.busy)
      fail('world-busy', `Cannot ${method} a world while it runs. Do it between frames.`);
    return state;
  }
}

export function checkSeconds(dt: number): void {
  if (!Number.isFinite(dt) || dt < 0)
    reject('invalid-argument', 'update', 'the seconds since the last frame', dt);
}

function runPhase(state: WorldState, phase: 'fixedUpdate' | 'update' | 'lateUpdate', dt: number): void {
  const { links } = state.schedule;
  for (let k = 0; k < links.length; k++) {
    const link = links[k]!;
    const method = link.engine![phase];
    if (method && link.active) state.run(link, phase, method, dt);
  }
}

function deliver({ resourceList }: WorldState): void {
  for (let k = 0; k < resourceList.length; k++) resourceList[k]!.deliver?.();
}

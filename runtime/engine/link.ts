import { fail } from '../errors.ts';
import type { View } from '../view/view.ts';
import type { WorldState } from '../world/state.ts';
import type { Engine } from './engine.ts';

/**
 * The way from an engine's declarations to its world. Fields are initialised before there is a world, so
 * everything that an engine declares holds a link and not the world. Code outside engines has one too.
 */
export class Link {
  /** For messages only: minifying changes it. */
  name: string;
  readonly engine: Engine | undefined;
  /** The views that were declared through this link. */
  readonly views: View[] = [];
  /** Whether the engine and all the features around it are switched on. */
  enabled = true;
  started: boolean;
  joined = false;
  #state: WorldState | undefined;
  #waiting: ((state: WorldState) => void)[] = [];

  constructor(name: string, engine?: Engine) {
    this.name = name;
    this.engine = engine;
    this.started = !engine;
  }

  get state(): WorldState {
    return this.#state ?? this.#failUnlinked();
  }

  /** Whether the engine's methods, handlers and tasks should run. */
  get active(): boolean {
    return this.enabled && this.started;
  }

  /** Calls `attach` as soon as there is a world. */
  whenJoined(attach: (state: WorldState) => void): void {
    if (this.joined) attach(this.state);
    else this.#waiting.push(attach);
  }

  join(state: WorldState): void {
    this.#state = state;
    this.joined = true;
    for (const attach of this.#waiting.splice(0)) attach(state);
  }

  cut(): void {
    this.#state = undefined;
  }

  #failUnlinked(): never {
    return this.joined
      ? fail('disposed-world', `${this.name} used a disposed world. Make a new World.`)
      : fail('no-world', `${this.name} is not in a world yet. Pass it to new World, and do this in start().`);
  }
}

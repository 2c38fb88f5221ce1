import { fail, reject, throwFirst } from '../errors.ts';
import { checkSeconds, World } from './world.ts';

/** A world's place among `Layers`. */
export interface Layer {
  readonly world: World;
  /** Multiplies the `dt` that the world gets. At 0 its engines still run, and no time passes. */
  timeScale: number;
  /** A paused world is not updated at all. */
  paused: boolean;
}

/** Several worlds driven by one loop: the game, its HUD, a pause menu. */
export class Layers {
  /** Replaced and never changed, so worlds may come and go during an update. */
  #layers: readonly Layer[] = [];
  #updating = false;
  #disposed = false;

  /** Adds a world, to update after the others. One that is added during an update begins with the next. */
  add(world: World, options: { readonly timeScale?: number; readonly paused?: boolean } = {}): Layer {
    this.#checkOpen();
    if (!(world instanceof World)) reject('invalid-argument', 'A layer', 'a world', world);
    if (world.disposed) fail('disposed-world', 'A disposed world cannot be a layer. Make a new World.');
    if (this.#layers.some((layer) => layer.world === world))
      fail('invalid-argument', 'That world is a layer already.');
    let timeScale = 1;
    const layer: Layer = {
      world,
      paused: options.paused ?? false,
      get timeScale() {
        return timeScale;
      },
      set timeScale(scale) {
        if (!Number.isFinite(scale) || scale < 0) reject('invalid-argument', 'timeScale', '0 or more', scale);
        timeScale = scale;
      },
    };
    layer.timeScale = options.timeScale ?? 1;
    this.#layers = [...this.#layers, layer];
    return layer;
  }

  /** Takes a world out, without disposing it. Harmless if it is not there. */
  remove(world: World): void {
    this.#layers = this.#layers.filter((layer) => layer.world !== world);
  }

  /** Updates each world in order, and drops the disposed. If one throws, the rest still run before it is rethrown. */
  update(dt: number): void {
    this.#checkOpen();
    this.#checkIdle();
    checkSeconds(dt);
    this.#forEach((layer) => {
      if (layer.world.disposed) this.remove(layer.world);
      else if (!layer.paused && this.#layers.includes(layer)) layer.world.update(dt * layer.timeScale);
    });
  }

  /** Disposes every world, the last first. Harmless if repeated. */
  dispose(): void {
    this.#checkIdle();
    this.#disposed = true;
    this.#layers = [...this.#layers].reverse();
    this.#forEach(({ world }) => {
      this.remove(world);
      world.dispose();
    });
  }

  #forEach(visit: (layer: Layer) => void): void {
    let errors: unknown[] | undefined;
    this.#updating = true;
    for (const layer of this.#layers) {
      try {
        visit(layer);
      } catch (error) {
        (errors ??= []).push(error);
      }
    }
    this.#updating = false;
    throwFirst(errors);
  }

  #checkOpen(): void {
    if (this.#disposed) fail('disposed-world', 'These layers are disposed. Make new Layers.');
  }

  #checkIdle(): void {
    if (this.#updating)
      fail('world-busy', 'Cannot update or dispose layers while they run. Do it between frames.');
  }
}

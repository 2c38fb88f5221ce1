import type { Layout } from '../component/layout.ts';
import { Engine, links } from '../engine/engine.ts';
import type { Mechanism } from '../engine/mechanism.ts';
import { LinkedEntities } from '../entity/entities.ts';
import type { Query } from '../query/query.ts';
import type { EntityView, View } from '../view/view.ts';
import type { WorldState } from '../world/state.ts';
import { dispatcherOf } from './dispatcher.ts';
import { PHASES, Workload, workloads } from './workload.ts';

/**
 * An engine whose rows are split among the world's `workers`. Each phase method is called once for each block of
 * rows, on any thread, and the one query with `write` terms then loops over that block alone. It may also read
 * other queries and singletons. The result is the same with any number of workers, or none.
 */
export abstract class ParallelEngine extends Engine {
  readonly #workload = new Workload(links.get(this)!);

  /** A parallel engine has no `entities`. Write a field that an ordinary engine acts on. */
  protected override readonly entities = Object.fromEntries(
    Object.getOwnPropertyNames(LinkedEntities.prototype).map((method) => [
      method,
      () => this.#workload.refuse(`call entities.${method}`),
    ]),
  ) as never;

  constructor() {
    super();
    workloads.set(this, this.#workload);
    this.#workload.link.whenJoined((state) => this.#splitPhases(state));
  }

  /** Declares a query over numeric components. The one with `write` terms is split; the others see all their rows. */
  protected override query<V extends EntityView>(view: V): Query<V> {
    const whole = super.query(view);
    return (this.#workload.addView(view as EntityView as View) ?? whole) as never;
  }

  /** Declares that a singleton with numeric fields will be read. */
  protected override use<Access>(singleton: Mechanism<Access>): Access {
    const access = super.use(singleton);
    const { kind, data } = singleton as { kind?: string; data?: Layout };
    if (kind !== 'singleton') this.#workload.refuse('use anything but a singleton that it only reads');
    this.#workload.addSingleton(data!);
    return access;
  }

  protected override added(): never {
    return this.#workload.refuse('have reactions');
  }

  protected override removed(): never {
    return this.added();
  }

  protected override changed(): never {
    return this.added();
  }

  protected override sender(): never {
    return this.#workload.refuse('send or handle events and steps');
  }

  protected override on(): never {
    return this.sender();
  }

  #splitPhases(state: WorldState): void {
    const workload = this.#workload;
    workload.seal();
    const dispatcher = dispatcherOf(state);
    dispatcher.team?.admit(workload);
    PHASES.forEach((name, phase) => {
      if (!workload.methods[phase]) return;
      // One phase method may call another, which then belongs to the same block.
      this[name] = (dt) =>
        workload.inBlock ? workload.methods[phase]!.call(this, dt) : dispatcher.run(workload, phase, dt);
    });
  }
}

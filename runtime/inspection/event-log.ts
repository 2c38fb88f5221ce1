import { type Letter, mailboxOf } from '../message/mailbox.ts';
import type { WorldState } from '../world/state.ts';
import type { World } from '../world/world.ts';
import { stateOf } from './state-of.ts';

export interface EventRecord {
  readonly frame: number;
  readonly name: string;
  readonly sender: string;
  readonly data: Readonly<Record<string, unknown>>;
}

/** Of each type, so that a frequent event does not crowd out a rare one. */
const KEPT = 100;

/** The events and steps that a world has handled lately. */
export class EventLog {
  readonly #state: WorldState;
  readonly #recordsByType = new Map<object, (EventRecord & { order: number })[]>();
  #order = 0;

  constructor(world: World) {
    this.#state = stateOf(world);
    mailboxOf(this.#state).taps.push(this.#tap);
  }

  /** The newest first. Those that a load has put into the future are left out. */
  recent(): EventRecord[] {
    return [...this.#recordsByType.values()]
      .flatMap((records) => records.filter(({ frame }) => frame <= this.#state.frame).slice(-KEPT))
      .sort((a, b) => b.order - a.order);
  }

  /** Call before a frame runs, so that a future that was rewound does not come back. */
  forgetFuture(): void {
    for (const records of this.#recordsByType.values()) {
      while (records.length && records.at(-1)!.frame > this.#state.frame) records.pop();
    }
  }

  clear(): void {
    this.#recordsByType.clear();
  }

  close(): void {
    const { taps } = mailboxOf(this.#state);
    if (taps.includes(this.#tap)) taps.splice(taps.indexOf(this.#tap), 1);
  }

  readonly #tap = ({ type, sender, data }: Letter): void => {
    let records = this.#recordsByType.get(type);
    if (!records) this.#recordsByType.set(type, (records = []));
    if (records.length >= KEPT * 2) records.splice(0, KEPT);
    records.push({ frame: this.#state.frame, name: type.name, sender, data, order: this.#order++ });
  };
}

import type { Link } from '../engine/link.ts';
import { fail, throwFirst } from '../errors.ts';
import { Table } from '../storage/table.ts';
import type { Resource, WorldState } from '../world/state.ts';
import type { MessageType } from './message-type.ts';

export type Token = Record<string, unknown>;

export interface Letter {
  readonly type: MessageType;
  readonly data: Token;
  /** For messages only. */
  readonly sender: string;
  /** The letter that was being handled when this one was sent. */
  readonly cause: Letter | undefined;
  /** Its chain of causes has come round to a type for the second time. Only such a chain can be endless. */
  readonly looping: boolean;
}

export interface Recipients {
  readonly handlers: { link: Link; handle: (data: Token) => unknown }[];
  /** The sequencers' wiring: the steps that follow, given the handlers' outcome. */
  readonly routes: { link: Link; next: (outcome: unknown) => readonly MessageType[] }[];
}

/** How many looping letters one delivery may have: a base, and more for each letter that is not looping. */
const CHAIN_BASE = 100_000;
const CHAIN_PER_LETTER = 16;

/** The events and steps of one world. */
export class Mailbox implements Resource {
  /** What waits to be handled, oldest first. Between frames it is all that there is. */
  readonly queue: Letter[] = [];
  /** Called with each letter as it is handled, for tools that show them. */
  readonly taps: ((letter: Letter) => void)[] = [];
  readonly #state: WorldState;
  readonly #recipients = new Map<MessageType, Recipients>();
  /** The steps that follow the one just handled, last first. A sequence runs to its end before the queue goes on. */
  readonly #following: Letter[] = [];
  #current: Letter | undefined;
  /** How many more looping letters this delivery may have. */
  #allowance = 0;

  constructor(state: WorldState) {
    this.#state = state;
  }

  recipients(type: MessageType): Recipients {
    let recipients = this.#recipients.get(type);
    if (!recipients) this.#recipients.set(type, (recipients = { handlers: [], routes: [] }));
    return recipients;
  }

  post(type: MessageType, data: Token, sender: string): void {
    this.queue.push(this.#write(type, data, sender));
  }

  /** A table for each run of letters of one type. */
  save(): Table[] {
    const tables: Table[] = [];
    for (const { type, data } of this.queue) {
      const { fields } = type;
      if (tables.at(-1)?.layouts[0] !== fields) tables.push(new Table([fields]));
      const table = tables.at(-1)!;
      const row = table.push(0);
      fields.fill(
        table.stores[fields.id]!.columns,
        row,
        fields.keys.map((key) => data[key]),
      );
    }
    return tables;
  }

  rewind(): void {
    this.queue.length = 0;
  }

  deliver(): void {
    const { queue } = this;
    if (!queue.length) return;
    const following = this.#following;
    this.#allowance = CHAIN_BASE + queue.length * CHAIN_PER_LETTER;
    let taken = 0;
    try {
      while (following.length || taken < queue.length) {
        const letter = (this.#current = following.pop() ?? queue[taken++]!);
        this.#handle(letter);
        if (this.#allowance < 0) {
          // Letters outside the loop are innocent, and wait for the next delivery.
          for (const kept of queue.splice(0).slice(taken)) if (!kept.looping) queue.push(kept);
          taken = following.length = 0;
          failEndless(letter);
        }
      }
    } finally {
      this.#current = undefined;
      queue.splice(0, taken, ...following.splice(0).reverse());
    }
  }

  #write(type: MessageType, data: Token, sender: string): Letter {
    const cause = this.#current;
    let looping = cause?.looping ?? false;
    for (let earlier = cause; earlier && !looping; earlier = earlier.cause) looping = earlier.type === type;
    this.#allowance += looping ? -1 : CHAIN_PER_LETTER;
    return { type, data, sender, cause, looping };
  }

  /** Every handler gets the letter even if one throws, but then no step follows it. */
  #handle(letter: Letter): void {
    const { type, data } = letter;
    const { handlers, routes } = this.recipients(type);
    for (const tap of this.taps) tap(letter);
    let outcome: unknown;
    let errors: unknown[] | undefined;
    for (const { link, handle } of handlers) {
      try {
        if (link.active) outcome = this.#state.run(link, type.activity, handle, data) ?? outcome;
      } catch (error) {
        (errors ??= []).push(error);
      }
    }
    throwFirst(errors);
    if (!routes.length) return;
    const steps = routes.flatMap(({ link, next }) =>
      link.active ? next(outcome).map((step) => this.#write(step, step.pick(data), link.name)) : [],
    );
    this.#following.push(...steps.reverse());
  }
}

function failEndless(last: Letter): never {
  const chain: string[] = [];
  for (let letter: Letter | undefined = last; letter; letter = letter.cause) {
    const description = `${letter.type.name} (from ${letter.sender})`;
    const closes = chain.includes(description);
    chain.unshift(description);
    if (closes) break;
  }
  return fail(
    'endless-chain',
    `Handlers keep sending: ${chain.join(' → ')}. The chain was dropped. Make a handler stop, or use a task.`,
  );
}

export function mailboxOf(state: WorldState): Mailbox {
  return state.resource(Mailbox, () => new Mailbox(state));
}

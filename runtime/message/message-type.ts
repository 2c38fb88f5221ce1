import { complete, Layout } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import type { Openable, Sender } from '../engine/mechanism.ts';
import { reject } from '../errors.ts';
import { type Column, newColumn, type Schema } from '../field/field.ts';
import type { Store } from '../storage/store.ts';
import type { WorldState } from '../world/state.ts';
import { type Mailbox, mailboxOf, type Token } from './mailbox.ts';

/** What an event or a step is at run time. */
export class MessageType implements Openable {
  readonly kind: 'event' | 'step';
  readonly name: string;
  readonly schema: Schema;
  readonly outcomes: readonly string[];
  readonly fields: Layout;
  /** What errors and the profiler call its handlers. */
  readonly activity: string;
  /** A value goes through a column of its field's type, so that it is rounded as a component's would be. */
  readonly #columns: Column[];

  constructor(kind: 'event' | 'step', name: string, schema: Schema, outcomes: readonly string[] = []) {
    this.kind = kind;
    this.name = name;
    this.schema = schema;
    this.outcomes = outcomes;
    this.fields = new Layout(name, schema, kind);
    this.fields.restore = (state, saved) => () => this.#requeue(state, saved);
    this.activity = `on ${name}`;
    this.#columns = this.fields.codecs.map((codec) => newColumn(codec, 1));
  }

  /** Checks `input`, and makes the plain object that handlers get. They may keep it. */
  token(input: unknown): Token {
    const { keys, codecs } = this.fields;
    const { values } = complete(this.fields.pack(input));
    const token: Token = {};
    for (let k = 0; k < keys.length; k++) {
      const codec = codecs[k]!;
      let value = values[k];
      if (codec.arrayType) {
        const column = codec.width ? newColumn(codec, 1) : this.#columns[k]!;
        codec.write(column, 0, value);
        value = codec.read(column, 0);
      }
      token[keys[k]!] = value;
    }
    return token;
  }

  /** This type's share of another's token. */
  pick(from: Token): Token {
    return this.token(Object.fromEntries(this.fields.keys.map((key) => [key, from[key]])));
  }

  open(link: Link): Sender<unknown> {
    let mailbox: Mailbox;
    link.whenJoined((state) => (mailbox = mailboxOf(state)));
    return { send: (values) => this.#post(link.state, mailbox, this.token(values), link.name) };
  }

  listen(link: Link, handler: (data: never) => unknown): void {
    if (typeof handler !== 'function') reject('invalid-argument', `on(${this.name})`, 'a handler', handler);
    const { name, outcomes } = this;
    const handle = (data: Token): unknown => {
      const outcome = handler.call(link.engine, data as never);
      if (!outcomes.length || outcome === undefined) return undefined;
      return outcomes.includes(outcome as string)
        ? outcome
        : reject('invalid-value', name, `one of the outcomes ${outcomes.join(', ')}`, outcome);
    };
    link.whenJoined((state) => mailboxOf(state).recipients(this).handlers.push({ link, handle }));
  }

  #requeue(state: WorldState, { table, columns }: Store): void {
    const { keys, codecs } = this.fields;
    for (let row = 0; row < table.count; row++) {
      const token = Object.fromEntries(keys.map((key, k) => [key, codecs[k]!.read(columns[k]!, row)]));
      this.#post(state, mailboxOf(state), token, 'a save');
    }
  }

  #post(state: WorldState, mailbox: Mailbox, token: Token, sender: string): void {
    mailbox.post(this, state.development && this.kind === 'event' ? Object.freeze(token) : token, sender);
  }
}

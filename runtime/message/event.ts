import type { Message } from '../engine/mechanism.ts';
import type { Data, Immutable, Schema, Values } from '../field/field.ts';
import { MessageType } from './message-type.ts';

/** Something that happened. Engines send it with `this.sender` and handle it with `this.on`. */
export interface EventType<Name extends string = string, S extends Schema = Schema> extends Message<
  Values<S>,
  (event: Immutable<Data<S>>) => void
> {
  readonly kind: 'event';
  readonly name: Name;
  readonly schema: S;
}

/** Defines an event. Events are queued, and handled in order after all engines have updated. */
export function event<const Name extends string, S extends Schema = Record<never, never>>(
  name: Name,
  schema: S = {} as S,
): EventType<Name, S> {
  return new MessageType('event', name, schema) as never;
}

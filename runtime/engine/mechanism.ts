import { reject } from '../errors.ts';
import type { Link } from './link.ts';

declare const access: unique symbol;
declare const writeAccess: unique symbol;
declare const handler: unique symbol;

/** Something to pass to `use`, which gives an `Access` to it. */
export interface Mechanism<Access> {
  readonly [access]: Access;
}

/** A mechanism that gives more when it is wrapped in `write`. */
export interface WritableMechanism<Access, WriteAccess> extends Mechanism<Access> {
  readonly [writeAccess]: WriteAccess;
}

/** Queues events or steps. */
export interface Sender<Input> {
  /** Fields that are left out take their defaults. */
  send(values?: Input): void;
}

/** An event or a step: something that engines send and handle. */
export interface Message<Input, Handler> extends Mechanism<Sender<Input>> {
  readonly [handler]: Handler;
}

/** What a mechanism is at run time. Its logic hangs off this value, so a bundle without it has none of it. */
export interface Openable {
  /** `link` may have no world yet: see `Link.whenJoined`. */
  open(link: Link, writable: boolean): unknown;
  listen?(link: Link, handler: (data: never) => unknown): void;
}

/** Gives a run-time definition its public type, whose extra members exist only for the compiler. */
export function mechanism<Public extends Mechanism<unknown>>(
  definition: Openable & Record<string, unknown>,
): Public {
  return definition as never;
}

export function open<Access>(target: Mechanism<Access>, link: Link): Access {
  const { kind, of } = Object(target) as { kind?: string; of?: unknown };
  const definition = (kind === 'write' ? of : target) as Partial<Openable> | undefined;
  if (!definition?.open)
    reject('invalid-argument', 'use', 'a mechanism, such as a singleton or an index', definition);
  return definition.open(link, kind === 'write') as Access;
}

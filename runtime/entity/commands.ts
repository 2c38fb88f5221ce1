import type { Layout, Payload } from '../component/layout.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';

export const INSERT = 0;
export const INITIALIZE = 1;
export const ADD = 2;
export const REPLACE = 3;
export const REMOVE = 4;
export const DESTROY = 5;
/** Calls the operand with the id. This is how a mechanism puts its own changes in order with the rest. */
export const CALL = 6;

export type Operand = Table | Payload | Layout | ((id: number) => void) | undefined;

/** A buffer that has grown past this, as when a level loads, is given back. */
const KEPT_LENGTH = 3 << 17;

/** The structural changes that wait to be applied, in one flat array that is reused. */
export class Commands {
  length = 0;
  #buffer: (number | Operand)[] = [];
  #next = 0;

  push(operation: number, id: number, operand?: Operand): void {
    const buffer = this.#buffer;
    const at = this.length;
    buffer[at] = operation;
    buffer[at + 1] = id;
    buffer[at + 2] = operand;
    this.length = at + 3;
  }

  /** Applies everything in order. If a `CALL` throws, calling this again goes on after it. */
  apply(storage: Storage): void {
    const buffer = this.#buffer;
    storage.version++;
    for (let at = this.#next; at < this.length; at += 3) {
      const operation = buffer[at];
      const id = buffer[at + 1] as number;
      const operand = buffer[at + 2];
      buffer[at + 2] = undefined;
      if (operation === INSERT) storage.insert(id, operand as Table);
      else if (operation === DESTROY) storage.destroy(id);
      else if (operation === INITIALIZE) storage.initialize(id, operand as Payload);
      else if (operation === REMOVE) storage.remove(id, operand as Layout);
      else if (operation !== CALL) storage.add(id, operand as Payload, operation === REPLACE);
      else {
        this.#next = at + 3;
        (operand as (id: number) => void)(id);
      }
    }
    this.length = this.#next = storage.unborn.count = 0;
    if (buffer.length > KEPT_LENGTH) {
      this.#buffer = [];
      storage.unborn.resize(0);
    }
  }
}

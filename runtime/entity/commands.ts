import type { Layout, Payload } from '../component/layout.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';

export const INSERT = 0;
export const REMOVE = 1;
export const DESTROY = 2;
/** Calls the operand with the id. This is how a mechanism puts its own changes in order with the rest. */
export const CALL = 3;
// These three carry a component's values.
export const INITIALIZE = 4;
export const ADD = 5;
export const REPLACE = 6;

export type Operand = Table | Layout | ((id: number) => void) | undefined;

/** Buffers that have grown past this, as when a level loads, are given back. */
const KEPT_LENGTH = 1 << 18;

/**
 * The structural changes that wait to be applied. Numbers are copied out of their payload, which can then be
 * optimised away: keeping it in a long-lived array cost more than applying it.
 */
export class Commands {
  length = 0;
  /** For each command: its operation, its id, and the values of a flat component. */
  #numbers = new Float64Array(0);
  /** For each command: its operand, and the values of any other component. */
  #operands: unknown[] = [];
  #operandCount = 0;
  #nextNumber = 0;
  #nextOperand = 0;

  push(operation: number, id: number, operand?: Operand, room = 0): void {
    const at = this.length;
    this.length = at + 2 + room;
    if (this.length > this.#numbers.length) this.#grow();
    this.#numbers[at] = operation;
    this.#numbers[at + 1] = id;
    this.#operands[this.#operandCount++] = operand;
  }

  pushValues(operation: number, id: number, { layout, values }: Payload): void {
    const room = layout.isFlat ? values.length : 0;
    this.push(operation, id, layout, room);
    for (let k = 0; k < room; k++) this.#numbers[this.length - room + k] = values[k] as number;
    if (!layout.isFlat) this.#operands[this.#operandCount++] = values;
  }

  /** Applies everything in order. If a `CALL` throws, calling this again goes on after it. */
  apply(storage: Storage): void {
    const operands = this.#operands;
    storage.version++;
    // The entity that was inserted last, which is the one that `INITIALIZE` means.
    let table = storage.unborn;
    let row = 0;
    for (let at = this.#nextNumber, next = this.#nextOperand; at < this.length;) {
      const numbers = this.#numbers;
      const operation = numbers[at++]! | 0;
      const id = numbers[at++]!;
      const operand = operands[next++];
      if (operation === INSERT) row = storage.insert(id, (table = operand as Table));
      else if (operation === DESTROY) storage.destroy(id);
      else if (operation === REMOVE) storage.remove(id, operand as Layout);
      else if (operation === CALL) {
        operands[next - 1] = undefined;
        this.#nextNumber = at;
        this.#nextOperand = next;
        (operand as (id: number) => void)(id);
      } else {
        const layout = operand as Layout;
        // Nobody has seen the defaults of a new entity, so to write over them is no change.
        const isNew = operation === INITIALIZE;
        const store = isNew ? table.stores[layout.id] : storage.add(id, layout, operation === REPLACE);
        if (!isNew) row = storage.directory.rowOf(id);
        if (layout.isFlat) {
          if (store) layout.fill(store.columns, row, numbers, at);
          at += layout.keys.length;
        } else {
          if (store) layout.fill(store.columns, row, operands[next] as unknown[]);
          operands[next++] = undefined;
        }
      }
    }
    this.length = this.#operandCount = this.#nextNumber = this.#nextOperand = storage.unborn.count = 0;
    if (this.#numbers.length > KEPT_LENGTH) {
      this.#numbers = new Float64Array(0);
      this.#operands = [];
      storage.unborn.resize(0);
    }
  }

  #grow(): void {
    const old = this.#numbers;
    (this.#numbers = new Float64Array(this.length * 2)).set(old);
  }
}

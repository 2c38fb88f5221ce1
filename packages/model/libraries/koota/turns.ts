import type { Turns } from '../../vocabulary/turns.ts';

/** An entity carries a generation beside its id, so its successor is another number. */
export const kootaTurns: Turns = {
  listsOnce: { isTakenByCall: true, modifiers: ['Added', 'Removed'] },
  recycles: ['id'],
};

import type { Turns } from '../../vocabulary/turns.ts';

/** Entity objects are pooled, and get a new id each time. */
export const ecsyTurns: Turns = { listsOnce: {}, recycles: ['entity'] };

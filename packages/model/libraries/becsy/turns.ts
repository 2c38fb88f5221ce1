import type { Turns } from '../../vocabulary/turns.ts';

export const becsyTurns: Turns = { listsOnce: {}, recycles: ['id'] };

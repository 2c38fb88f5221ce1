import type { Turns } from '../../vocabulary/turns.ts';

export const elicsTurns: Turns = { recycles: ['entity', 'id'] };

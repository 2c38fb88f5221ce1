import type { Turns } from '../../vocabulary/turns.ts';

export const bitecsTurns: Turns = { listsOnce: { isTakenByCall: true }, recycles: ['entity', 'id'] };

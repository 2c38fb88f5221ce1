import type { Turns } from '../../vocabulary/turns.ts';

export const tenetTurns: Turns = {
  deferral: { builders: ['entities.build'], lookUps: ['query.get'], handlers: ['Engine.on'] },
  listsOnce: {},
};

import type { Phrasebook } from '../../vocabulary/phrasebook.ts';
import { classBasedPhrasebook } from '../class-based.ts';

export const excaliburPhrasebook: Phrasebook = {
  ...classBasedPhrasebook,
  tests: { has: '{entity}.has({component})', alive: '!{entity}.isKilled()' },
};

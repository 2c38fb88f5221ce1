import type { Dialect } from '../vocabulary/values.ts';
import { becsy } from './becsy/dialect.ts';
import { bitecs, bitecsLegacy } from './bitecs/dialect.ts';
import { decentraland } from './decentraland/dialect.ts';
import { ecsy } from './ecsy/dialect.ts';
import { elics } from './elics/dialect.ts';
import { excalibur } from './excalibur/dialect.ts';
import { handRolled } from './hand-rolled/dialect.ts';
import { koota } from './koota/dialect.ts';
import { miniplex, miniplex1 } from './miniplex/dialect.ts';
import { tenet } from './tenet/dialect.ts';

/** Of two dialects for one package, the older comes first. */
export const allDialects: readonly Dialect[] = [
  tenet,
  bitecsLegacy,
  bitecs,
  koota,
  miniplex1,
  miniplex,
  becsy,
  ecsy,
  elics,
  excalibur,
  decentraland,
  handRolled,
];

import { checkName } from '../component/layout.ts';
import { reject } from '../errors.ts';
import type { Engine } from './engine.ts';

/** A named list of engines and features, which run in order and can be switched on and off together. */
export interface Feature {
  readonly kind: 'feature';
  readonly name: string;
  readonly members: readonly (Engine | Feature)[];
}

/** Groups engines and other features under a name. */
export function feature(name: string, members: readonly (Engine | Feature)[]): Feature {
  checkName(name);
  if (!Array.isArray(members))
    reject('invalid-definition', name, 'an array of engines and features', members);
  return { kind: 'feature', name, members: [...members] };
}

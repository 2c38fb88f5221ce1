/* eslint-disable @typescript-eslint/no-extraneous-class -- a becsy component is a class with only a schema */
import * as library from '@lastolivegames/becsy/lib/index.js';
import { test } from 'vitest';
import { expectNamesAccountedFor, publicNamesOf } from '../../tests/members.ts';
import { becsy } from './dialect.ts';
import { ACCESS_WORDS, CLAUSES } from './query-builder.ts';

const found: Record<string, string[]> = {};
class Mark {}
class Probe extends library.System {
  marked = this.query((builder) => {
    found.builder = publicNamesOf(builder);
    return builder.current.with(Mark).write;
  });
  initialize() {
    found.entity = publicNamesOf(this.createEntity(Mark));
  }
}
const world = await library.World.create({ defs: [Mark, Probe] });
await world.execute();
await world.terminate();

const builderWords = Object.keys({ ...CLAUSES, ...ACCESS_WORDS }).join(' ');

// The last column holds what is read elsewhere than in the tables, or needs no understanding.
test.each([
  ['', Object.keys(library), 'System component field system co Type CanceledError'],
  ['World', Object.getOwnPropertyNames(library.World), 'length name prototype'],
  ['world', publicNamesOf(world), 'execute control createCustomExecutor terminate stats alive'],
  ['System', publicNamesOf(library.System.prototype), 'name schedule attach accessRecentlyDeletedData'],
  ['entity', found.entity, 'ordinal isSame hasSomeOf hasAnyOtherThan countHas'],
  ['query', publicNamesOf(library.Query.prototype), ''],
  [
    'builder',
    found.builder,
    `${builderWords} usingAll and but also orderBy trackWrites trackMatches set categorize
    current added removed changed addedOrChanged changedOrRemoved addedChangedOrRemoved`,
  ],
])('every name of becsy is accounted for: %s', (owner, names, needless) => {
  expectNamesAccountedFor(becsy, owner, names, needless);
});

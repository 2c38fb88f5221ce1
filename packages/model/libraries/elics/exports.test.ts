import * as library from 'elics';
import { test } from 'vitest';
import { expectNamesAccountedFor, publicNamesOf } from '../../tests/members.ts';
import { elics } from './dialect.ts';

const Mark = library.createComponent('Mark', {});
class Probe extends library.createSystem({ marked: { required: [Mark] } }) {}
const world = new library.World().registerComponent(Mark).registerSystem(Probe);
const system = world.getSystem(Probe);

// The last column holds what is read elsewhere than in the tables, or needs no understanding.
test.each([
  [
    '',
    Object.keys(library),
    'Types TypedArrayMap VERSION ComponentRegistry initializeComponentStorage assignInitialComponentData',
  ],
  [
    'world',
    publicNamesOf(world),
    'componentManager systems globals hasComponent unregisterSystem update getSystem getSystems hasSystem',
  ],
  ['System', publicNamesOf(system), 'isPaused priority globals'],
  [
    'entity',
    publicNamesOf(world.createEntity()),
    'entityManager queryManager componentManager index bitmask generation vectorViews getComponents',
  ],
  [
    'query',
    publicNamesOf(system.queries.marked),
    'requiredMask excludedMask queryId subscribers valuePredicates',
  ],
  [
    'queryManager',
    publicNamesOf(Object.getPrototypeOf(world.queryManager)),
    'updateEntity updateEntityValue resetEntity',
  ],
  [
    'entityManager',
    publicNamesOf(Object.getPrototypeOf(world.entityManager)),
    'releaseEntityInstance packEntityRef',
  ],
])('every name of elics is accounted for: %s', (owner, names, needless) => {
  expectNamesAccountedFor(elics, owner, names, needless);
});

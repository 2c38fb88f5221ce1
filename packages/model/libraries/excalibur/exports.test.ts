import * as library from 'excalibur';
import { expect, test } from 'vitest';
import { expectNamesAccountedFor, publicNamesOf } from '../../tests/members.ts';
import { EXCALIBUR_DEPENDENCIES, EXCALIBUR_ENTITIES } from './built-ins.ts';
import { excalibur } from './dialect.ts';

const world = new library.World(null);
const methodsOf = (object) => publicNamesOf(Object.getPrototypeOf(object));
const classesBelow = (base) =>
  Object.keys(library).filter((name) => library[name]?.prototype instanceof base);

test('the entity classes are all known', () => {
  expect(['Entity', ...classesBelow(library.Entity)].sort()).toEqual(EXCALIBUR_ENTITIES.toSorted());
});

test('the components that bring others are all known', () => {
  const bringing = classesBelow(library.Component).flatMap((name) => {
    const { dependencies } = new library[name](name === 'ColliderComponent' ? undefined : {});
    const names = dependencies?.map((type) => Object.keys(library).find((key) => library[key] === type));
    return names ? [[name, names]] : [];
  });
  expect(Object.fromEntries(bringing)).toEqual(EXCALIBUR_DEPENDENCIES);
});

// The last column holds what is read elsewhere than in the tables, or needs no understanding.
test.each([
  ['world', publicNamesOf(world), 'systemManager update add get clearEntities clearSystems'],
  [
    'entity',
    publicNamesOf(new library.Entity()),
    `id name events scene components componentValues types getComponents addTemplate processComponentRemoval
    tags hasTag hasAllTags addTag removeTag unparent hasChild addChild removeChild removeAllChildren
    componentAdded$ componentRemoved$ tagAdded$ tagRemoved$ childrenAdded$ childrenRemoved$ emit once off
    isInitialized isAdded onInitialize onAdd onRemove onPreUpdate onPostUpdate update`,
  ],
  ['query', publicNamesOf(world.query([])), 'id filter matchesNotFilter checkAndModify removeEntity'],
  [
    'queryManager',
    methodsOf(world.queryManager),
    'addEntity removeEntity addComponent removeComponent addTag removeTag',
  ],
  [
    'entityManager',
    methodsOf(world.entityManager),
    'updateEntities findEntitiesForRemoval addEntity processEntityRemovals processComponentRemovals clear',
  ],
  ['component', publicNamesOf(new library.Component()), ''],
])('every name of Excalibur is accounted for: %s', (owner, names, needless) => {
  expectNamesAccountedFor(excalibur, owner, names, needless);
});

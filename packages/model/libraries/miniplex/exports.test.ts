import * as current from 'miniplex';
import * as older from 'miniplex-1';
import { test } from 'vitest';
import { expectAccountedFor, keysOf } from '../../tests/library-use.ts';
import { miniplex, miniplex1 } from './dialect.ts';

test('each export and method of miniplex 2 is understood, or needs no understanding', () => {
  const world = new current.World();
  const query = world.with('health');
  const keys = [
    ...Object.keys(current),
    ...keysOf('world', world),
    ...keysOf('query', query),
    ...keysOf('query', query.onEntityAdded),
  ];
  expectAccountedFor(miniplex, keys, [
    // Lists that no world keeps up, and a queue of functions.
    'Bucket Query queue',
    // These neither give an entity nor change what one has.
    'world.clear world.id world.reindex world.size world.version query.isConnected query.size query.version query.want',
    'query.emit query.emitAsync query.onSubscribe query.onUnsubscribe query.unsubscribe query.clear',
    // The library's own bookkeeping.
    'world.entityPositions world.entityToId world.idToEntity world.nextId world.queries',
    'query.add query.config query.entityPositions query.evaluate query.key query.remove query.subscribers',
  ]);
});

test('so is each of miniplex 1', () => {
  const world = new older.World();
  const query = world.archetype('health');
  const keys = [
    ...Object.keys(older),
    ...keysOf('world', world),
    ...keysOf('queue', world.queue),
    ...keysOf('query', query),
    ...keysOf('query', query.onEntityAdded),
  ];
  expectAccountedFor(miniplex1, keys, [
    'Archetype Tag world.clear queue.createEntity queue.flush query.clear query.emit query.remove',
    // The library's own bookkeeping.
    'world.archetypes world.indexEntity world.nextId world.queuedCommands',
    'query.indexEntity query.listeners query.query query.removeEntity',
  ]);
});

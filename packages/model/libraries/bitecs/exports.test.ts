import * as current from 'bitecs';
import * as older from 'bitecs-0.3';
import * as legacy from 'bitecs/legacy';
import * as serialization from 'bitecs/serialization';
import { test } from 'vitest';
import { expectAccountedFor } from '../../tests/library-use.ts';
import { bitecs, bitecsLegacy } from './dialect.ts';

// The lists hold what needs no entry: it gives no query, and no entity of which anything is known.

const IN_BOTH = 'deleteWorld getEntityComponents getWorldComponents pipe';

/** These are read where they are used: as arguments, in schemas, or for what they do to a query. */
const READ_IN_BOTH = 'commitRemovals registerComponent registerComponents removeQuery';

test('each export of 0.4 is understood, or needs no understanding', () => {
  expectAccountedFor(bitecs, Object.keys(current), [
    IN_BOTH,
    READ_IN_BOTH,
    'Prefab asBuffer isNested noCommit withVersioning',
    'createEntityIndex getHierarchyDepth getId getMaxHierarchyDepth getVersion isRelation isWildcard',
  ]);
});

test('so is each export of bitecs/legacy', () => {
  expectAccountedFor(bitecsLegacy, Object.keys(legacy), [
    'Types DESERIALIZE_MODE defineDeserializer defineSerializer',
  ]);
});

test('so is each export of bitecs/serialization', () => {
  expectAccountedFor(bitecs, Object.keys(serialization), [
    'array f32 f64 i16 i32 i8 ref str u16 u32 u8',
    'createAoSDeserializer createAoSSerializer createSoADeserializer createSoASerializer',
    'createSnapshotDeserializer createSnapshotSerializer createObserverDeserializer',
    // It observes for good, but one for each connection is what the library's guide shows.
    'createObserverSerializer',
  ]);
});

test('so is each export of 0.3', () => {
  expectAccountedFor(bitecsLegacy, Object.keys(older), [
    IN_BOTH,
    READ_IN_BOTH,
    'Types DESERIALIZE_MODE defineDeserializer defineSerializer parentArray resetChangedQuery',
    'enableManualEntityRecycling flushRemovedEntities resetGlobals setDefaultSize setRemovedRecycleThreshold',
  ]);
});

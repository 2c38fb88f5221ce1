import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as library from 'koota';
import { test } from 'vitest';
import { expectAccountedFor, keysOf } from '../../tests/library-use.ts';
import { koota } from './dialect.ts';

test('each export and method is understood, or needs no understanding', () => {
  const world = library.createWorld();
  const keys = [
    ...Object.keys(library),
    ...keysOf('world', world),
    ...keysOf('query', world.query(library.trait())),
    // An entity is a number, and its methods are those that the library has assigned to all numbers.
    ...Object.keys(Number.prototype).map((name) => `entity.${name}`),
  ];
  world.destroy();
  expectAccountedFor(koota, keys, [
    // Read as a trait from elsewhere, and as the methods of any array.
    'IsExcluded query.sort query.length',
    // These neither give an entity nor change what one has.
    'OrderedList shallowEqual universe unpackEntity entity.changed entity.generation',
    'world.destroy world.id world.init world.isInitialized world.reset world.traits',
  ]);
});

test('so is each export of koota/react', () => {
  // The module itself needs React, so its types say what it exports.
  const types = createRequire(import.meta.url)
    .resolve('koota/react')
    .replace(/\.cjs$/, '.d.ts');
  const [, names] = /^export \{ (.*) \};$/m.exec(readFileSync(types, 'utf8'))!;
  expectAccountedFor(koota, names.split(', '), ['WorldProvider useTraitEffect']);
});

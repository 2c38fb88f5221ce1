import fc from 'fast-check';
import { TenetError } from 'tenet-ecs';
import { expect, test } from 'vitest';
import { checksum, seal, unseal } from '../snapshot/format.ts';
import { expectError } from './game.ts';
import { found, play, survey } from './programs/kingdom.js';

const good = found().world.save();
const world = play(found().world, 3);
const before = world.save();
const isUntouched = () => Buffer.compare(world.save(), before) === 0;

/** A save with a right checksum either loads into a world that works, or is refused and changes nothing. */
function attempt(bytes) {
  try {
    world.load(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(TenetError);
    expect([error.code, isUntouched()]).toEqual([error.code, true]);
    return error.code;
  }
  const { rows } = survey(world);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
  expect(rows.every(({ id }) => world.entities.isAlive(id))).toBe(true);
  world.load(world.save());
  world.load(before);
  return 'loaded';
}

function edited(edit) {
  const { header, body } = unseal(good);
  edit(header);
  return seal(header, [body]);
}

test('every truncation and every damaged byte is refused', () => {
  const codes = new Set();
  for (let at = 0; at < good.length; at++) {
    for (const bytes of [good.slice(0, at), good.with(at, good[at] ^ (1 << (at % 8)))]) {
      try {
        world.load(bytes);
        codes.add('loaded');
      } catch (error) {
        codes.add(error.code);
      }
    }
  }
  expect([codes, isUntouched()]).toEqual([new Set(['damaged-save', 'newer-save']), true]);
});

test('a newer format says so', () => {
  expectError(() => world.load(good.with(4, 2)), 'newer-save', 'format 2');
});

test('absurd sizes and impossible contents are refused', () => {
  for (const edit of [
    (header) => (header.slots = 2 ** 40),
    (header) => (header.nextId = 2),
    (header) => (header.entities[0].count = 2 ** 31),
    (header) => (header.entities[0].ids = 2 ** 50),
    (header) => header.entities.push(header.entities[1]),
    (header) => (header.entities = null),
    (header) => {
      const tree = header.resources.find(({ parts }) => parts[0].kind === 'hierarchy');
      tree.parts[0].fields[0].at = tree.ids;
    },
  ]) {
    expect([String(edit), attempt(edited(edit))]).toEqual([String(edit), 'damaged-save']);
  }
});

test('any value anywhere in the header is survived', () => {
  const slotsOf = (node) =>
    Object(node) === node ? Object.keys(node).flatMap((key) => [[node, key], ...slotsOf(node[key])]) : [];
  const odd = fc.constantFrom(
    -1,
    0,
    1,
    8,
    0.5,
    2 ** 32,
    1e300,
    null,
    undefined,
    '',
    'Person',
    'event',
    'str',
    [],
    {},
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 })), (at, value) => {
      const bytes = edited((header) => {
        const slots = slotsOf(header);
        const [node, key] = slots[at % slots.length];
        node[key] = value;
      });
      outcomes.add(attempt(bytes));
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(outcomes).toEqual(new Set(['loaded', 'damaged-save', 'save-mismatch']));
});

test('any byte under a right checksum is survived', () => {
  fc.assert(
    fc.property(fc.integer({ min: 16, max: good.length - 1 }), fc.nat(255), (at, value) => {
      const bytes = good.with(at, value);
      const words = new Uint32Array(bytes.buffer);
      words[3] = checksum(words);
      attempt(bytes);
    }),
    { seed: 1, numRuns: 400 },
  );
});

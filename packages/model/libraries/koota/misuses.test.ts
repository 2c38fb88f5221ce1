import * as koota from 'koota';
import { afterEach, expect, test } from 'vitest';
import { cures, trySuggestions, withholds } from '../../tests/suggestions.ts';

const Health = koota.trait({ points: 0 });
const world = koota.createWorld();
afterEach(() => world.reset());

/** Whether it gives something, without throwing. */
function works(attempt) {
  try {
    return Boolean(attempt());
  } catch {
    return false;
  }
}

test('a second add is ignored', () => {
  const entity = world.spawn(Health({ points: 7 }));
  entity.add(Health({ points: 1 }));
  expect(entity.get(Health)).toEqual({ points: 7 });
});

test('values do not stand for their trait', () => {
  const [entity, other] = [world.spawn(Health({ points: 7 })), world.spawn()];
  const health = entity.get(Health);
  expect(works(() => entity.has(health))).toBe(false);
  expect(works(() => entity.get(health))).toBe(false);
  expect(works(() => (entity.set(health, { points: 1 }), entity.get(Health).points === 1))).toBe(false);
  expect(works(() => (entity.remove(health), !entity.has(Health)))).toBe(false);
  expect(works(() => (other.add(health), other.has(Health)))).toBe(false);
});

const game = (body: string) => `
import { createWorld, trait } from 'koota';
export const Frozen = trait();
const Health = trait({ points: 0 });
export function run() {
  const world = createWorld();
  world.spawn(Health({ points: 7 }));
  for (const e of world.query(Health)) { ${body} }
  world.destroy();
}`;
const OVERWRITE = ['no-ignored-add', 'overwrite'] as const;
const FIELD = ['no-component-mixup', 'useComponent'] as const;

trySuggestions('koota', { name: 'koota', load: () => ({ koota }) }, [
  cures(OVERWRITE, 'one trait', game('e.add(Health({ points: 1 })); see(e.get(Health)!.points);'), [7], [1]),
  withholds(OVERWRITE, 'several', game('e.add(Frozen, Health({ points: 1 }));')),
  cures(FIELD, 'a read', game('see(e.points);'), [undefined], [7]),
  withholds(FIELD, 'a write', game('e.points = 1;')),
]);

import * as excalibur from 'excalibur';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { cures, trySuggestions } from '../../tests/suggestions.ts';
import { COMPONENTS_OF_ACTORS } from './misuses.ts';

afterAll(() => void vi.unstubAllGlobals());

describe.each([
  ['1', async () => excalibur],
  // It reaches for a browser's globals as it loads.
  ['0.32', () => (vi.stubGlobal('window', {}), import('excalibur-0.32'))],
])('Excalibur %s', (_version, load) => {
  async function start() {
    const ex = await load();
    class Health extends ex.Component {
      constructor(readonly points = 0) {
        super();
      }
    }
    return { ex, Health, entity: new ex.Entity([new Health(7)]) };
  }

  test('a second add is ignored unless it is forced', async () => {
    const { Health, entity } = await start();
    expect(entity.addComponent(new Health(1)).get(Health).points).toBe(7);
    expect(entity.addComponent(new Health(1), true).get(Health).points).toBe(1);
  });

  test('a removal that waits takes a later add with it, even a forced or a first one', async () => {
    const { ex, Health, entity } = await start();
    for (const one of [entity, new ex.Entity()]) {
      one.removeComponent(Health).addComponent(new Health(1), true).processComponentRemoval();
      expect(one.has(Health)).toBe(false);
    }
  });

  test('dependencies and an actor’s own components are there first', async () => {
    const { ex, Health } = await start();
    class Armour extends ex.Component {
      dependencies = [Health];
    }
    expect(new ex.Entity([new Armour()]).addComponent(new Health(1)).get(Health).points).toBe(0);
    expect(COMPONENTS_OF_ACTORS.filter((name) => !new ex.Actor().has(ex[name]))).toEqual([]);
  });

  test('only a removal takes both a class and an instance', async () => {
    const { ex, Health, entity } = await start();
    const health = entity.get(Health);
    expect([entity.has(health), entity.get(health)]).toEqual([false, undefined]);
    expect(entity.removeComponent(health, true).has(Health)).toBe(false);
    const other = new ex.Entity();
    try {
      other.addComponent(Health);
    } catch {
      // Whether it throws does not matter.
    }
    expect(other.has(Health)).toBe(false);
  });
});

const game = (body: string) => `
import { Component, Entity } from 'excalibur';
class Health extends Component { constructor(readonly points: number) { super(); } }
export function run() {
  const e: Entity = new Entity([new Health(7)]);
  ${body}
  e.processComponentRemoval();
  see(e.get(Health)?.points);
}`;

trySuggestions('Excalibur', { name: 'excalibur', load: () => ({ excalibur }) }, [
  cures(['no-ignored-add', 'overwrite'], 'a second add', game('e.addComponent(new Health(1));'), [7], [1]),
  cures(
    ['no-ignored-add', 'removeNow'],
    'a replacement',
    game('e.removeComponent(Health); e.addComponent(new Health(1));'),
    [undefined],
    [1],
  ),
]);

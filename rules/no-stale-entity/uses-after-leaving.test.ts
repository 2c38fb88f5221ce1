import { test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { BECSY, BITECS_3 } from '../tests/preludes.ts';

const check = checkerOf('no-stale-entity');
const game = (body: string, list = 'left(world)') => `${BITECS_3}
  const left = exitQuery(movers);
  function strip(world, id) { removeComponent(world, Health, id); }
  function stripIfAlive(world, id) { if (entityExists(world, id)) removeComponent(world, Health, id); }
  export function drop(world) { for (const id of movers(world)) removeEntity(world, id); }
  export function tidy(world) { for (const id of ${list}) { ${body} } }`;

test('reports a change that a helper makes, at the call', () => void check(game('strip(world, «id»);')));

test.each([
  'stripIfAlive(world, id);',
  'if (entityExists(world, id)) strip(world, id);',
  'try { removeComponent(world, Health, id); } catch {}',
])('leaves alone: %s', (body) => void check(game(body)));

test('leaves alone a list that is filtered', () => {
  check(game('removeComponent(world, Health, id);', 'left(world).filter((id) => entityExists(world, id))'));
});

test('reports a second deletion, where that throws', () => {
  check(game('removeEntity(world, id);'));
  check(`${BECSY}
    export class Sweep extends System {
      all = this.query((q) => q.current.removed.with(Health).write);
      execute() {
        for (const e of this.all.current) e.delete();
        for (const e of this.all.removed) «e».delete();
      }
    }`);
});

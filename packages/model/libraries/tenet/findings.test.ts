import { test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { TENET, tenetEngine } from '../../../../rules/tests/preludes.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');

test('groups, chunks and the hierarchy get no finding', () => {
  expectSilence(`${TENET}
    import { group, Hierarchy } from 'tenet-ecs';
    const Wave = group('Wave', { speed: f32 });
    export class MoveEngine extends Engine {
      readonly #movers = this.query(MoverView);
      readonly #wave = this.use(write(Wave));
      readonly #tree = this.use(Hierarchy);
      update() {
        for (const { position, count } of this.#movers.chunks())
          for (let k = 0; k < count; k++) position.x[k] += this.#wave.shared.speed;
        for (const id of this.#wave.ids()) { this.#tree.setParent(id, undefined); this.entities.disable(id); }
      }
    }`);
});

test('the rows of a reaction are known by their type', () => {
  access(`${TENET}
    import type { Rows } from 'tenet-ecs';
    export function heal(rows: Rows<typeof MoverView>) { for (const row of rows) «row.health».points; }`);
});

test('the ids of a group are entities', () => {
  checkerOf('stateless-engine')(
    `import { group } from 'tenet-ecs'; const Wave = group('Wave');` +
      tenetEngine(`
    readonly #wave = this.use(Wave);
    readonly «#seen» = new Set();
    update() { for (const id of this.#wave.ids()) if (!this.#seen.has(id)) this.#seen.add(id); }`),
  );
});

test('to disable an entity that is gone throws, as an add does', () => {
  checkerOf('no-stale-entity')(
    tenetEngine('async hide(id: EntityId) { await fetch("/"); this.entities.disable(«id»); }'),
  );
});

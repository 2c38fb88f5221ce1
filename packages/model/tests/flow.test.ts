import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atEach, graphOf, lastName, solve, stepAt, treeOf, within } from '../index.ts';
import { projectOf, ROOT } from './project.ts';

// Random programs switch a light on and off and look at it. What the solver says that each look can see is set
// against what it does see, when the program is run with every outcome of its coin.

function programs(withTry: boolean) {
  const { block } = fc.letrec((tie) => {
    const small = { maxDepth: 3, depthIdentifier: 'program' };
    const shape = (text: string, ...parts: string[]) =>
      fc.tuple(...parts.map((part) => tie(part))).map((made) => text.replace(/\$(\d)/g, (_, k) => made[k]));
    return {
      act: fc.constantFrom('on()', 'off()', 'look()'),
      test: fc.oneof(
        { maxDepth: 2 },
        fc.constant('coin()'),
        shape('($0, coin())', 'act'),
        shape('!$0', 'test'),
        shape('($0 && $1)', 'test', 'test'),
        shape('($0 || $1)', 'test', 'test'),
      ),
      jump: fc.constantFrom('break', 'continue', 'break outer', 'continue outer', 'return'),
      statement: fc.oneof(
        small,
        { arbitrary: shape('$0;', 'act'), weight: 5 },
        { arbitrary: shape('if ($0) $1;', 'test', 'jump'), weight: 2 },
        shape('$0 ? $1 : $2;', 'test', 'act', 'act'),
        shape('$0 && $1;', 'test', 'act'),
        shape('if ($0) $1 else $2', 'test', 'block', 'block'),
        shape('while (coin()) $0', 'block'),
        shape('do $0 while (coin());', 'block'),
        shape('for ($0; coin(); $1) $2', 'act', 'act', 'block'),
        shape('for (const item of items()) $0', 'block'),
        shape('list.forEach(() => { $0; if (coin()) return; $1; });', 'act', 'act'),
        shape('switch (pick()) { case 0: $0 default: $1 case 1: $2 }', 'block', 'block', 'block'),
        ...(withTry
          ? [
              shape('try $0 finally $1', 'block', 'block'),
              shape('try { $0 if (coin()) throw 0; $1 } catch $2', 'block', 'block', 'block'),
            ]
          : []),
      ),
      block: fc
        .array(tie('statement'), { maxLength: 3, depthIdentifier: 'program' })
        .map((all) => `{ ${all.join(' ')} }`),
    };
  });
  return block.map((body) => {
    let looks = 0;
    return `outer: do ${body} while (coin()); look();`.replaceAll('look()', () => `look(${looks++})`);
  });
}

const [OFF, ON] = [1, 2];

function solved(body: string) {
  const { workspace } = projectOf({ 'main.js': `function main() { ${body} }` });
  const graph = graphOf(treeOf(workspace, `${ROOT}/main.js`)!.statements[0]);
  const steps = (name: string) =>
    within(graph.owner, 'calls')
      .filter((call) => lastName(call.expression) === name)
      .map((call) => stepAt(call, graph));
  const lightAt = solve<number>(graph, {
    entry: OFF,
    join: (known, added) => known | added,
    transfers: [...atEach(steps('on'), () => ON), ...atEach(steps('off'), () => OFF)],
  });
  // A `finally` block has a second step, for the jumps that cross it.
  return steps('look').map((step) => (lightAt(step) ?? 0) | (lightAt(step?.twin) ?? 0));
}

/** What each look sees in many runs, with a seeded coin. */
function observed(body: string, count: number) {
  const seen = Array(count).fill(0);
  const main = new Function('on', 'off', 'look', 'coin', 'pick', 'items', 'list', body);
  const run = (coin: () => boolean) => {
    let light = OFF;
    function* items() {
      while (coin()) yield 0;
    }
    const list = {
      forEach: (visit) => {
        while (coin()) visit();
      },
    };
    main(
      () => (light = ON),
      () => (light = OFF),
      (k) => (seen[k] |= light),
      coin,
      () => (coin() ? 0 : coin() ? 1 : 2),
      items,
      list,
    );
  };
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let k = 0; k < 3_000; k++) {
    let throws = 0;
    run(() => throws++ < 60 && random() < 0.5);
  }
  return seen;
}

test('the solver finds all that a run can see, and no more', () => {
  const small = programs(false).filter((body) => body.split(/coin|pick|items|list/).length <= 8);
  fc.assert(
    fc.property(small, (body) => {
      const lights = solved(body);
      expect(observed(body, lights.length)).toEqual(lights);
    }),
    { seed: 12, numRuns: 300 },
  );
});

test('with `try`, it still finds all that a run can see', () => {
  // A block inside a `finally` block is laid out only once, and its jumps pass it by.
  const flat = programs(true).filter((body) => body.split('finally').length <= 2);
  fc.assert(
    fc.property(flat, (body) => {
      const lights = solved(body);
      expect(observed(body, lights.length).map((seen, k) => seen | lights[k])).toEqual(lights);
    }),
    { seed: 12, numRuns: 200 },
  );
});

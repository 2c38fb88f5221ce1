import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { projectOnDisk } from '../../model/tests/project.ts';
import { clustersOf } from '../graph/clusters.ts';
import { crowd, GAME, HOSTILE_NAME, HOSTILE_PROJECT } from './games.ts';
import { filesIn, tenet } from './run.ts';

async function graphOf(files, ...args) {
  const { code, stdout, stderr } = await tenet(projectOnDisk(files), 'graph', '--format', 'json', ...args);
  expect([code, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

const namesIn = ({ nodes }) => nodes.map(({ name }) => name);
const nameOf = (id) => id.split('#')[1];

test('the graph has namespaces, frame order, data flow and violations', async () => {
  const { version, nodes, edges, frames, otherViolations } = await graphOf(GAME);
  expect(version).toBe(1);
  expect(nodes.map(({ kind, namespace, name }) => `${kind} ${namespace}/${name}`)).toEqual([
    'engine motion/MoveEngine',
    'engine combat/AlarmEngine',
    'component motion/Position',
    'component motion/Velocity',
    'event motion/Arrived',
  ]);
  expect(edges.map(({ from, to, modes }) => `${nameOf(from)} ${modes} ${nameOf(to)}`).sort()).toEqual([
    'Arrived handle AlarmEngine',
    'MoveEngine send Arrived',
    'MoveEngine write Position',
    'Velocity read MoveEngine',
  ]);
  expect(frames).toMatchObject([
    {
      isExact: true,
      steps: [
        { turn: 1, engine: 'src/motion/move-engine.ts#MoveEngine' },
        { turn: 2, engine: 'src/combat/alarm-engine.ts#AlarmEngine' },
      ],
    },
  ]);
  expect(nodes.map(({ violations }) => violations.map(({ rule }) => rule).join())).toEqual([
    '',
    'ecs/stateless-engine',
    '',
    '',
    '',
  ]);
  expect(otherViolations).toMatchObject([{ rule: 'ecs/no-impossible-query', file: 'src/main.ts', line: 6 }]);
});

test('--focus and paths narrow it', async () => {
  expect(namesIn(await graphOf(GAME, '--focus', 'Position'))).toEqual(['MoveEngine', 'Position']);
  expect(namesIn(await graphOf(GAME, '--focus', 'combat'))).toEqual(['AlarmEngine', 'Arrived']);
  expect(namesIn(await graphOf(GAME, '--focus', 'Position', '--focus', 'Velocity'))).toHaveLength(3);
  const part = await graphOf(GAME, 'src/combat');
  expect([namesIn(part), part.frames[0].steps[0].turn]).toEqual([['AlarmEngine', 'Arrived'], 2]);
});

test.each([
  [['--focus', 'move'], 'No engine, component, event or namespace is called move. Did you mean MoveEngine?'],
  [['--output', 'src/main.ts'], '--output would overwrite the source file src/main.ts.'],
  [['--output', 'none/graph.html'], 'Cannot write none/graph.html: no such file or directory.'],
])('%j is refused', async (args, message) => {
  const root = projectOnDisk(GAME);
  const before = filesIn(root);
  expect(await tenet(root, 'graph', ...args)).toEqual({ code: 2, stdout: '', stderr: `error: ${message}\n` });
  expect(filesIn(root)).toEqual(before);
});

test('Mermaid is the default', async () => {
  expect((await tenet(projectOnDisk(GAME), 'graph', '--focus', 'AlarmEngine')).stdout).toMatchInlineSnapshot(`
    "flowchart LR
      subgraph s0["combat"]
        n0["2 · AlarmEngine<br>1 violation"]
      end
      subgraph s1["motion"]
        n1{{"Arrived"}}
      end
      n1 -->|handles| n0
      classDef violation stroke:#d1242f,stroke-width:3px
      class n0 violation
    "
  `);
});

test('names stay text in Mermaid', async () => {
  const { stdout } = await tenet(projectOnDisk(HOSTILE_PROJECT), 'graph');
  const [, label] = /n1\(\["([\w #;/]*)"\]\)/.exec(stdout)!;
  expect(label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)))).toBe(HOSTILE_NAME);
});

test('Graphviz reads the DOT, and names stay text in it', async () => {
  const root = projectOnDisk(HOSTILE_PROJECT);
  await tenet(root, 'graph', '--output', 'graph.dot');
  const picture = (await instance()).renderString(readFileSync(join(root, 'graph.dot'), 'utf8'), {
    format: 'svg',
  });
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&', '#45': '-' };
  const drawn = Array.from(picture.matchAll(/<text[^>]*>(.*)<\/text>/g), ([, text]) =>
    text.replace(/&([^;]+);/g, (_, name) => entities[name]),
  );
  expect(drawn.sort()).toEqual(['(external)', '(top)', HOSTILE_NAME, 'oddSystem', 'reads'].sort());
});

test('a large graph falls apart into its features once the shared data is out', async () => {
  const { shared, parts } = clustersOf(await graphOf(crowd(20)), 10);
  expect(shared.map(({ name }) => name)).toEqual(['Position']);
  expect(parts.map(namesIn)).toEqual(Array.from({ length: 20 }, (_, k) => [`Job${k}Engine`, `Data${k}`]));
});

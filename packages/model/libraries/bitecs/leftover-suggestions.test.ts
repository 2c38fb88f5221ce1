import * as bitecs from 'bitecs';
import { ownCopyOf } from '../../tests/own-copy.ts';
import { cures, trySuggestions, withholds } from '../../tests/suggestions.ts';

const [RESET, ZERO, ASK] = ['reset', 'zero', 'ask'].map((id) => ['no-leftover-data', id] as const);

const OPENINGS = {
  old: `import { addComponent, addEntity, createWorld, defineComponent, defineQuery, removeEntity, Types } from 'bitecs';
const Mine = defineComponent({ power: Types.f32, size: Types.f32 });
const Crate = defineComponent();
const crates = defineQuery([Crate]);`,
  current: `import { addComponent, addEntity, createWorld, query, removeEntity, type World } from 'bitecs';
const Mine = { power: [] as number[], size: new Float32Array(9) };
const Crate = {};
const crates = (ecs: World) => query(ecs, [Crate]);`,
};

function gamesOf(version: keyof typeof OPENINGS) {
  const add = (name: string) => `addComponent(world, ${version === 'old' ? `${name}, id` : `id, ${name}`});`;
  const game = (code: string, last: string) => `${OPENINGS[version]}
const world = createWorld();
${code}
export function run() { removeEntity(world, lay(5)); ${last} }`;
  const laying = (body: string, before = '') =>
    `function lay(power: number) {\n  const id = addEntity(world);\n  ${before}${add('Mine')}\n  ${body}\n  return id;\n}`;
  const plain = 'const id = lay(0); see(Mine.power[id]); see(Mine.size[id]);';
  return {
    sometimes: game(laying('if (power) { Mine.power[id] = power; Mine.size[id] = 2; }'), plain),
    filledFirst: game(laying('Mine.power[id] += power;', 'Mine.size[id] = 2; '), plain),
    handedIn: game(
      `function charge(id: number, power: number) { ${add('Mine')} Mine.power[id] += power; }
function lay(power: number) { const id = addEntity(world); charge(id, power); charge(id, 1); return id; }`,
      'see(Mine.power[lay(0)]);',
    ),
    testing: (test: string) =>
      game(
        `${laying('Mine.power[id] = power;')} function drop() { const id = addEntity(world); ${add('Crate')} }`,
        `drop(); for (const id of crates(world)) { ${test} }`,
      ),
  };
}

const askingIn = ({ testing }: ReturnType<typeof gamesOf>) => [
  cures(
    ASK,
    'a condition',
    testing('if (Mine.power[id]) see(1); else see(0);'),
    [1],
    [0],
    ') && Mine.power[id]',
  ),
  cures(ASK, 'a negation', testing('see(!Mine.power[id]);'), [false], [true]),
  cures(ASK, 'a variable', testing('const power = Mine.power[id]; see(power > 0 ? power : -1);'), [5], [-1]),
  withholds(ASK, 'a test for undefined', testing('see(Mine.power[id] !== undefined);')),
];

const old = gamesOf('old');
trySuggestions(
  'leftovers in bitECS 0.3',
  {
    name: 'bitecs',
    alias: 'bitecs-0.3',
    types: { bitecs: 'node_modules/bitecs-0.3/dist/index.d.ts' },
    load() {
      // So small a world reuses an id at once.
      const ecs = ownCopyOf('bitecs-0.3');
      ecs.setDefaultSize(10);
      return { bitecs: ecs };
    },
  },
  [
    cures(RESET, 'conditional writes', old.sometimes, [5, 2], [0, 0]),
    cures(RESET, 'an entity that may have the component', old.handedIn, [7], [1]),
    withholds(RESET, 'data that is filled in first', old.filledFirst),
    ...askingIn(old),
  ],
);

const current = gamesOf('current');
trySuggestions('leftovers in bitECS 0.4', { name: 'bitecs', load: () => ({ bitecs }) }, [
  cures(ZERO, 'conditional writes', current.sometimes, [5, 2], [0, 0]),
  withholds(RESET, 'no flag', current.sometimes),
  withholds(ZERO, 'an entity that may have the component', current.handedIn),
  ...askingIn(current),
]);

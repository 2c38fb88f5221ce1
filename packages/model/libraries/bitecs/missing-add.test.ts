import * as bitecs from 'bitecs';
import * as bitecs3 from 'bitecs-0.3';
import { cures, trySuggestions, withholds } from '../../tests/suggestions.ts';

const ADD = ['no-missing-add', 'add'] as const;

function trialsOf(opening: string, addPlace: string, burning: string) {
  const game = (write: string) => `${opening}
export function run() {
  const world = createWorld();
  const id = addEntity(world);
  ${addPlace};
  ${write}
  see(${burning}.length);
}`;
  return [
    cures(ADD, 'a write alone puts an entity in no query', game('Burn.seconds[id] = 5;'), [0], [1]),
    withholds(ADD, 'a column without its component', game('const { seconds } = Burn; seconds[id] = 5;')),
  ];
}

trySuggestions(
  'bitECS 0.4',
  { name: 'bitecs', load: () => ({ bitecs }) },
  trialsOf(
    `import { addComponent, addEntity, createWorld, query } from 'bitecs';
    const Place = { x: [] as number[] };
    const Burn = { seconds: [] as number[] };`,
    'addComponent(world, id, Place)',
    'query(world, [Burn])',
  ),
);

trySuggestions(
  'bitECS 0.3',
  {
    name: 'bitecs',
    alias: 'bitecs-0.3',
    types: { bitecs: 'node_modules/bitecs-0.3/dist/index.d.ts' },
    load: () => ({ bitecs: bitecs3 }),
  },
  trialsOf(
    `import { addComponent, addEntity, createWorld, defineComponent, defineQuery, Types } from 'bitecs';
    const Place = defineComponent({ x: Types.f32 });
    const Burn = defineComponent({ seconds: Types.f32 });
    const burning = defineQuery([Burn]);`,
    'addComponent(world, Place, id)',
    'burning(world)',
  ),
);

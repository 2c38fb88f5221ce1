import { lowered } from '../../edits/components.ts';
import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { constant, frameBody, given, systemFunction } from '../scaffolding.ts';

export function bitecsScaffolds(): Scaffolders {
  return {
    component: constant([], () => '{ value: [] as number[] }'),
    engine: (stem, parts) =>
      systemFunction(
        stem,
        [...given(parts, 'query'), 'type World'],
        'World',
        frameBody(parts, `query(world, [${parts.join(', ')}])`),
      ),
  };
}

export function bitecsLegacyScaffolds(): Scaffolders {
  return {
    component: constant(['defineComponent', 'Types'], () => 'defineComponent({ value: Types.f32 })'),
    engine(stem, parts) {
      const query = `${lowered(stem)}Query`;
      const system = systemFunction(
        stem,
        [...given(parts, 'defineQuery'), 'type IWorld'],
        'IWorld',
        frameBody(parts, `${query}(world)`),
      );
      const above = given(parts, `const ${query} = defineQuery([${parts.join(', ')}]);`, '');
      return { ...system, code: [...above, system.code].join('\n') };
    },
  };
}

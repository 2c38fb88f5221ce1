import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, dataClass, frameBody, given, systemClass } from '../scaffolding.ts';

export function excaliburScaffolds(release: number): Scaffolders {
  return {
    component: dataClass(['Component'], () => ' extends Component', ['value = 0;']),
    engine: (stem, parts) =>
      systemClass(stem, ['System', 'SystemType', ...given(parts, 'type World')], 'System', [
        'override readonly systemType = SystemType.Update;',
        ...given(
          parts,
          'readonly #matching;',
          '',
          ...block('constructor(world: World)', [
            'super();',
            `this.#matching = world.query([${parts.join(', ')}]);`,
          ]),
        ),
        '',
        ...block(
          `override ${release < 1 ? 'update' : 'onUpdate'}(): void`,
          frameBody(parts, 'this.#matching.entities'),
        ),
      ]),
  };
}

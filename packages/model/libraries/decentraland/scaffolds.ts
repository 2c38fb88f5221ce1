import { lowered } from '../../edits/components.ts';
import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, constant, frameBody, given } from '../scaffolding.ts';

export function decentralandScaffolds(): Scaffolders {
  return {
    component: constant(
      ['engine', 'Schemas'],
      (name) => `engine.defineComponent('${name}', { value: Schemas.Float })`,
    ),
    engine(stem, parts) {
      const name = `${lowered(stem)}System`;
      const body = frameBody(parts, `engine.getEntitiesWith(${parts.join(', ')})`, '[entity]', 'entity');
      const code = block(`export function ${name}(dt: number): void`, [...body, 'void dt;']).join('\n');
      return { name, imports: given(parts, 'engine'), code };
    },
  };
}

import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, constant, frameBody, given, systemClass } from '../scaffolding.ts';

export function elicsScaffolds(): Scaffolders {
  return {
    component: constant(
      ['createComponent', 'Types'],
      (name) => `createComponent('${name}', { value: { type: Types.Float32, default: 0 } })`,
    ),
    engine: (stem, parts) =>
      systemClass(
        stem,
        ['createSystem'],
        `createSystem(${given(parts, `{ matching: { required: [${parts.join(', ')}] } }`).join('')})`,
        block('override update(): void', frameBody(parts, 'this.queries.matching.entities')),
      ),
  };
}

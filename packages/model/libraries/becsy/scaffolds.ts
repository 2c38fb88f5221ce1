import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, dataClass, frameBody, given, systemClass } from '../scaffolding.ts';

export function becsyScaffolds(): Scaffolders {
  return {
    component: dataClass(['Type'], () => '', [
      'static schema = { value: Type.float32 };',
      'declare value: number;',
    ]),
    engine: (stem, parts) =>
      systemClass(stem, ['System'], 'System', [
        ...given(
          parts,
          `private readonly matching = this.query((q) => q.current.with(${parts.join(', ')}));`,
          '',
        ),
        ...block('override execute(): void', frameBody(parts, 'this.matching.current')),
      ]),
  };
}

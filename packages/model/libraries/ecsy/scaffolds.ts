import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, dataClass, frameBody, given, systemClass } from '../scaffolding.ts';

export function ecsyScaffolds(): Scaffolders {
  return {
    component: dataClass(['Component', 'Types'], (name) => ` extends Component<${name}>`, [
      'static override schema = { value: { type: Types.Number } };',
      'declare value: number;',
    ]),
    engine: (stem, parts) =>
      systemClass(stem, ['System'], 'System', [
        ...given(parts, `static override queries = { matching: { components: [${parts.join(', ')}] } };`, ''),
        ...block('override execute(): void', frameBody(parts, 'this.queries.matching!.results')),
      ]),
  };
}

import { keyFor } from '../../edits/components.ts';
import type { Scaffolder, Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, constant, frameBody, given } from '../scaffolding.ts';

const tenetEngine: Scaffolder = (stem, components) => {
  const keys = components.map((name) => keyFor({ name }));
  const terms = components.map((component, index) => `${keys[index]}: ${component}`).join(', ');
  const body = frameBody(components, 'this.#rows', `{ ${keys.join(', ')} }`, `[${keys.join(', ')}]`);
  const lines = [
    ...given(components, `const ${stem}View = entityView({ ${terms} });`, ''),
    ...block(`export class ${stem}Engine extends Engine`, [
      ...given(components, `readonly #rows = this.query(${stem}View);`, ''),
      ...block('override update(): void', body),
    ]),
  ];
  return {
    name: `${stem}Engine`,
    imports: ['Engine', ...given(components, 'entityView')],
    code: lines.join('\n'),
  };
};

export function tenetScaffolds(): Scaffolders {
  return {
    component: constant(['component', 'f32'], (name) => `component('${name}', { value: f32 })`),
    descriptor: constant(['descriptor'], (name, list) => `descriptor('${name}', [${list}])`),
    engine: tenetEngine,
  };
}

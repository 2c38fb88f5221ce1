import type { Scaffolder, Scaffolders } from '../../vocabulary/scaffold.ts';
import { block, constant, frameBody, given, lowered } from '../scaffolding.ts';

/** A row has an `id` of its own, and the others are words that no variable can have for a name. */
const RESERVED_KEY =
  /^(?:id|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

const tenetEngine: Scaffolder = (stem, components) => {
  const keys = components.map((component) => lowered(component).replace(RESERVED_KEY, '$&Data'));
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

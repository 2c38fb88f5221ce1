import { becsy } from './becsy.ts';
import { bitecs, bitecsLegacy } from './bitecs.ts';
import type { Dialect } from './dialect.ts';
import { ecsy } from './ecsy.ts';
import { elics } from './elics.ts';
import { excalibur } from './excalibur.ts';
import { koota } from './koota.ts';
import { miniplex, miniplex1 } from './miniplex.ts';
import { tenet } from './tenet.ts';

// How a new declaration is written on each library: in TypeScript, with two spaces, single quotes and semicolons.

export type ScaffoldKind = 'component' | 'engine' | 'descriptor';

export interface Scaffold {
  /** What the file declares. */
  readonly name: string;
  /** What it imports from the library. */
  readonly imports: readonly string[];
  readonly code: string;
}

/** Takes a name in PascalCase without an engine's suffix, and the names of the components to include. */
export type Scaffolder = (name: string, components: readonly string[]) => Scaffold;

type Scaffolders = Partial<Record<ScaffoldKind, Scaffolder>>;

const lowered = (name: string): string =>
  name.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (start) => start.toLowerCase());

/** `void` keeps a compiler that forbids unused names content until the logic is written. */
function frameBody(components: readonly string[], source: string, row = 'entity', used = row): string[] {
  if (components.length === 0) return ['// The work of one frame goes here.'];
  return [
    `for (const ${row} of ${source}) {`,
    '  // The work for one entity goes here.',
    `  void ${used};`,
    '}',
  ];
}

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => line && `  ${line}`), '}'];
}

function constant(imports: readonly string[], value: (name: string, list: string) => string): Scaffolder {
  return (name, components) => ({
    name,
    imports,
    code: `export const ${name} = ${value(name, components.join(', '))};`,
  });
}

function dataClass(
  imports: readonly string[],
  base: (name: string) => string,
  members: readonly string[],
): Scaffolder {
  return (name) => ({ name, imports, code: block(`export class ${name}${base(name)}`, members).join('\n') });
}

function systemClass(
  stem: string,
  imports: readonly string[],
  base: string,
  members: readonly string[],
): Scaffold {
  const name = `${stem}System`;
  return { name, imports, code: block(`export class ${name} extends ${base}`, members).join('\n') };
}

function systemFunction(
  stem: string,
  imports: readonly string[],
  world: string,
  body: readonly string[],
): Scaffold {
  const name = `${lowered(stem)}System`;
  const lines = body.length > 1 ? body : [...body, 'void world;'];
  return { name, imports, code: block(`export function ${name}(world: ${world}): void`, lines).join('\n') };
}

/** The lines, if there are components to ask for. */
function given(components: readonly string[], ...lines: string[]): string[] {
  return components.length > 0 ? lines : [];
}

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

/** A row has an `id` of its own, and the others are words that no variable can have for a name. */
const RESERVED_KEY =
  /^(?:id|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

function scaffoldersByDialect(release: number): ReadonlyMap<Dialect, Scaffolders> {
  const onMiniplex: Scaffolders = {
    engine: (stem) => systemFunction(stem, ['type World'], 'World', frameBody([], '')),
  };
  return new Map<Dialect, Scaffolders>([
    [
      tenet,
      {
        component: constant(['component', 'f32'], (name) => `component('${name}', { value: f32 })`),
        descriptor: constant(['descriptor'], (name, list) => `descriptor('${name}', [${list}])`),
        engine: tenetEngine,
      },
    ],
    [
      bitecs,
      {
        component: constant([], () => '{ value: [] as number[] }'),
        engine: (stem, parts) =>
          systemFunction(
            stem,
            [...given(parts, 'query'), 'type World'],
            'World',
            frameBody(parts, `query(world, [${parts.join(', ')}])`),
          ),
      },
    ],
    [
      bitecsLegacy,
      {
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
      },
    ],
    [
      koota,
      {
        component: constant(['trait'], () => 'trait({ value: 0 })'),
        engine: (stem, parts) =>
          systemFunction(stem, ['type World'], 'World', frameBody(parts, `world.query(${parts.join(', ')})`)),
      },
    ],
    [miniplex, onMiniplex],
    [miniplex1, onMiniplex],
    [
      becsy,
      {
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
      },
    ],
    [
      ecsy,
      {
        component: dataClass(['Component', 'Types'], (name) => ` extends Component<${name}>`, [
          'static override schema = { value: { type: Types.Number } };',
          'declare value: number;',
        ]),
        engine: (stem, parts) =>
          systemClass(stem, ['System'], 'System', [
            ...given(
              parts,
              `static override queries = { matching: { components: [${parts.join(', ')}] } };`,
              '',
            ),
            ...block('override execute(): void', frameBody(parts, 'this.queries.matching!.results')),
          ]),
      },
    ],
    [
      elics,
      {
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
      },
    ],
    [
      excalibur,
      {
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
      },
    ],
  ]);
}

/**
 * Absent where the library has no such thing, or where one is not a declaration of its own. `release`
 * is the library's version, such as 0.3.
 */
export function scaffolderOf(
  dialect: Dialect,
  kind: ScaffoldKind,
  release = Infinity,
): Scaffolder | undefined {
  return scaffoldersByDialect(release).get(dialect)?.[kind];
}

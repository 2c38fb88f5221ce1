import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

// Features of 8 files each, which all import one file of shared components.

const ENGINES_PER_FEATURE = 6;

/** Stands where a benchmark types. */
export const CURSOR = '// here';

export interface Library {
  readonly header: string;
  component(name: string): string;
  descriptor?(k: number): string;
  view(name: string, part: string): string;
  engine(name: string, view: string): string;
  /** Unfinished code for an engine's loop, and for a file of views. */
  readonly unfinished: { readonly engine: string; readonly view: string };
  /** Code that gets a finding in those places. */
  readonly wrong: { readonly engine: string; readonly view: string };
}

export const LIBRARIES = {
  Tenet: {
    header: "import { component, descriptor, Engine, entityView, f32, write } from 'tenet-ecs';",
    component: (name) => `export const ${name} = component('${name}', { x: f32, y: f32 });`,
    descriptor: (k) =>
      `export const Kind${k} = descriptor('Kind${k}', [Position, Velocity, Part${k}, Load${k}]);`,
    view: (name, part) => `export const ${name} = entityView({ position: write(Position), part: ${part} });`,
    engine: (name, view) => `export class ${name}Engine extends Engine {
  readonly #rows = this.query(${view});
  override update(dt: number): void {
    for (const row of this.#rows) {
      row.position.x += row.part.x * dt;
      ${CURSOR}
    }
  }
}`,
    unfinished: { engine: 'row.velocity', view: 'entityView({ position: Position, veloci' },
    wrong: {
      engine: 'setTimeout(() => row.position.x++);',
      view: 'entityView({ a: Position }, { without: [Position] });',
    },
  },
  koota: {
    header: "import { createQuery, Not, trait, type World } from 'koota';",
    component: (name) => `export const ${name} = trait({ x: 0, y: 0 });`,
    view: (name, part) => `export const ${name} = createQuery(Position, ${part});`,
    engine: (name, view) => `export function ${name}System(world: World): void {
  for (const entity of world.query(${view})) {
    entity.set(Position, { x: 1 });
    ${CURSOR}
  }
}`,
    unfinished: { engine: 'entity.get(Velocity', view: 'createQuery(Position, Veloci' },
    wrong: { engine: 'entity.get(Velocity)!.x;', view: 'createQuery(Position, Not(Position));' },
  },
  bitECS: {
    header: "import { hasComponent, Not, query, type World } from 'bitecs';",
    component: (name) => `export const ${name} = { x: [] as number[], y: [] as number[] };`,
    view: (name, part) => `export const ${name} = (world: World) => query(world, [Position, ${part}]);`,
    engine: (name, view) => `export function ${name}System(world: World): void {
  for (const eid of ${view}(world)) {
    Position.x[eid] += 1;
    ${CURSOR}
  }
}`,
    unfinished: { engine: 'hasComponent(world, eid, Velocity', view: 'query(world, [Position, Veloci' },
    wrong: { engine: 'Velocity.x[eid]++;', view: 'query(world, [Position, Not(Position)]);' },
  },
} satisfies Record<string, Library>;

/** The places where people type, from the least to the most depended on. */
export const SITES = [
  { name: 'an engine', file: 'src/f7/step0.ts', kind: 'engine' },
  { name: "a feature's views", file: 'src/f7/views.ts', kind: 'view' },
  { name: 'the file that all import', file: 'src/shared.ts', kind: 'view' },
] as const;

export type Site = (typeof SITES)[number];

export interface Project {
  readonly root: string;
  /** By absolute path. */
  readonly texts: Map<string, string>;
  remove(): void;
}

/** Writes a project of about `size` files into a temporary folder. */
export function generate({ header, component, descriptor, view, engine }: Library, size: number): Project {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tenet-')));
  const texts = new Map<string, string>();
  const write = (name: string, ...lines: string[]): void => {
    const path = join(root, name);
    texts.set(path, `${[header, ...lines].join('\n')}\n`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, texts.get(path)!);
  };
  writeFileSync(join(root, 'package.json'), '{}');
  write('src/shared.ts', component('Position'), component('Velocity'), view('Moving', 'Velocity'), CURSOR);
  const shared = "import { Position, Velocity } from '../shared';";
  for (let k = 0; k < size / (ENGINES_PER_FEATURE + 2); k++) {
    const own = [`Part${k}`, `Load${k}`];
    const views = Array.from({ length: ENGINES_PER_FEATURE }, (_, n) => `View${k}x${n}`);
    const declared = views.map((name, n) => view(name, own[n % 2]!));
    write(`src/f${k}/components.ts`, shared, ...own.map(component), descriptor?.(k) ?? '');
    write(
      `src/f${k}/views.ts`,
      shared,
      `import { ${own.join(', ')} } from './components';`,
      ...declared,
      CURSOR,
    );
    for (const [n, name] of views.entries())
      write(
        `src/f${k}/step${n}.ts`,
        shared,
        `import { ${name} } from './views';`,
        engine(`Step${k}x${n}`, name),
      );
  }
  return { root, texts, remove: () => rmSync(root, { recursive: true }) };
}

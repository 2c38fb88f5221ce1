// Generated projects: 250 features of 8 files each, which all import one file of shared components.

const FEATURES = 250;
const ENGINES = 6;

/** `sites` are where the benchmark types: a file, the text to type before, and the code to type there. */
const LIBRARIES = {
  Tenet: {
    header: "import { component, descriptor, Engine, entityView, f32, write } from 'tenet-ecs';",
    component: (name) => `export const ${name} = component('${name}', { x: f32, y: f32 });`,
    extra: (k) => `export const Kind${k} = descriptor('Kind${k}', [Position, Velocity, Part${k}, Load${k}]);`,
    view: (name, part) => `export const ${name} = entityView({ position: write(Position), part: ${part} });`,
    engine: (name, view) => `export class ${name}Engine extends Engine {
  readonly #rows = this.query(${view});
  override update(dt: number): void {
    for (const row of this.#rows) {
      row.position.x += row.part.x * dt;
      // here
    }
  }
}`,
    typed: { engine: 'row.veloci', view: 'entityView({ position: Position, veloci' },
  },
  koota: {
    header: "import { createQuery, trait, type World } from 'koota';",
    component: (name) => `export const ${name} = trait({ x: 0, y: 0 });`,
    view: (name, part) => `export const ${name} = createQuery(Position, ${part});`,
    engine: (name, view) => `export function ${name}System(world: World): void {
  for (const entity of world.query(${view})) {
    entity.set(Position, { x: 1 });
    // here
  }
}`,
    typed: { engine: 'entity.get(Veloci', view: 'createQuery(Position, Veloci' },
  },
  bitECS: {
    header: "import { query, hasComponent, type World } from 'bitecs';",
    component: (name) => `export const ${name} = { x: [] as number[], y: [] as number[] };`,
    view: (name, part) => `export const ${name} = (world: World) => query(world, [Position, ${part}]);`,
    engine: (name, view) => `export function ${name}System(world: World): void {
  for (const eid of ${view}(world)) {
    Position.x[eid] += 1;
    // here
  }
}`,
    typed: { engine: 'hasComponent(world, eid, Veloci', view: 'query(world, [Position, Veloci' },
  },
};

export const LIBRARY_NAMES = Object.keys(LIBRARIES);

/** The files, and for each kind of edit the file and the code to type at its `// here`. */
export function generate(libraryName) {
  const { header, component, extra, view, engine, typed } = LIBRARIES[libraryName];
  const files = new Map([
    [
      'src/shared.ts',
      [header, component('Position'), component('Velocity'), view('Moving', 'Velocity'), '// here'],
    ],
  ]);
  const shared = "import { Position, Velocity } from '../shared';";
  for (let k = 0; k < FEATURES; k++) {
    const own = [`Part${k}`, `Load${k}`];
    const views = Array.from({ length: ENGINES }, (_, n) => `View${k}x${n}`);
    files.set(`src/f${k}/components.ts`, [header, shared, ...own.map(component), extra?.(k) ?? '']);
    files.set(`src/f${k}/views.ts`, [
      header,
      shared,
      `import { ${own.join(', ')} } from './components';`,
      ...views.map((name, n) => view(name, own[n % 2])),
      '// here',
    ]);
    for (const [n, name] of views.entries()) {
      const imports = [header, shared, `import { ${name} } from './views';`];
      files.set(`src/f${k}/step${n}.ts`, [...imports, engine(`Step${k}x${n}`, name)]);
    }
  }
  return {
    files: new Map([...files].map(([name, lines]) => [name, `${lines.join('\n')}\n`])),
    edits: [
      ['an engine', 'src/f7/step0.ts', typed.engine],
      ["a feature's views", 'src/f7/views.ts', typed.view],
      ['the file that all import', 'src/shared.ts', typed.view],
    ],
  };
}

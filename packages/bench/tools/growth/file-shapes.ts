import { KOOTA, TENET } from './openings.ts';
import { repeated, type Shape } from './shape.ts';

const system = (k: number, body: string): string => `function step${k}System(world: World) {
  for (const entity of world.query(Position)) {\n${body}\n}
}
schedule(step${k}System);`;

export const fileShapes: Record<string, Shape> = {
  file_engines: {
    of: 'engines with their components',
    sources: (size) => ({
      'game.ts': `${TENET}\n${repeated(
        size,
        (k) => `const Part${k} = component('Part${k}', { x: f32 });
        export const Kind${k} = descriptor('Kind${k}', [Position, Part${k}]);
        const View${k} = entityView({ position: write(Position), part: Part${k} });
        class Step${k}Engine extends Engine {
          readonly #rows = this.query(View${k});
          speed = 1;
          override update(): void {
            for (const row of this.#rows) row.position.x += row.part.x * this.speed;
          }
        }
        schedule(Step${k}Engine);`,
      )}`,
    }),
    findings: (size) => ({ 'no-public-engine-members': size }),
  },
  file_shared_state: {
    of: 'systems that share a variable',
    sources: (size) => ({
      'game.ts': `${KOOTA}\nconst ages = new Map();
        ${repeated(size, (k) => system(k, 'ages.set(entity, ages.get(entity) + 1);'))}`,
    }),
    findings: () => ({ 'stateless-engine': 1 }),
  },
  file_helpers: {
    of: 'helpers',
    sources: (size) => ({
      'game.ts': `${KOOTA}
        ${repeated(size, (k) => `function speed${k}(entity: Entity) { return entity.get(Velocity)!.x; }`)}
        ${repeated(size, (k) => system(k, `use(speed${k}(entity));`))}`,
    }),
    findings: (size) => ({ 'no-unguaranteed-access': size }),
  },
  file_directives: {
    of: 'eslint-disable comments',
    sources: (size) => ({
      'game.ts': `${KOOTA}\n${repeated(size, (k) =>
        system(
          k,
          `// eslint-disable-next-line ecs/${k % 2 ? 'no-unguaranteed-access' : 'no-stale-entity'}
          use(entity.get(Velocity)!.x);`,
        ),
      )}`,
    }),
    findings: (size) => ({ 'no-unguaranteed-access': size / 2 }),
  },
};

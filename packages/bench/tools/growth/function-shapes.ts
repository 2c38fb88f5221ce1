import { BITECS, KOOTA, TENET } from './openings.ts';
import { repeated, type Shape, type Sources } from './shape.ts';

function system(opening: string, body: string, keyword = 'function'): Sources {
  return {
    'game.ts': `${opening}\n${keyword} moveSystem(world: World, dt: number) {\n${body}\n}\nschedule(moveSystem);`,
  };
}

export const functionShapes: Record<string, Shape> = {
  function_loops: {
    of: 'loops',
    sources: (size) =>
      system(
        KOOTA,
        repeated(size, () => 'for (const entity of world.query(Position)) use(entity.get(Velocity)!.x);'),
      ),
    findings: (size) => ({ 'no-unguaranteed-access': size }),
  },
  function_guards: {
    of: 'guarded loops',
    sources: (size) =>
      system(
        BITECS,
        `${repeated(
          size,
          (k) => `for (const id${k} of query(world, [Position])) {
          if (!hasComponent(world, id${k}, Velocity)) continue;
          if (Velocity.x[id${k}] > dt) return;
        }`,
        )}
        for (const id of query(world, [Position])) Velocity.x[id] = 0;`,
      ),
    findings: () => ({ 'no-unguaranteed-access': 1 }),
  },
  function_awaits: {
    of: 'loops that wait',
    sources: (size) =>
      system(
        KOOTA,
        repeated(
          size,
          () => 'for (const entity of world.query(Position)) { await load(); entity.add(Velocity); }',
        ),
        'async function',
      ),
    findings: (size) => ({ 'no-stale-entity': size }),
  },
  function_statements: {
    of: 'statements on one entity',
    sources: (size) =>
      system(
        `${KOOTA}\n${repeated(size, (k) => `export const Part${k} = trait({ x: 0 });`)}`,
        `for (const entity of world.query(Position)) {
          ${repeated(size, (k) => `if (entity.has(Part${k})) use(entity.get(Part${k})!.x);`)}
          use(entity.get(Velocity)!.x);
        }`,
      ),
    findings: () => ({ 'no-unguaranteed-access': 1 }),
  },
  function_state: {
    of: 'fields that it fills',
    sources: (size) => ({
      'game.ts': `${TENET}
        class MoveEngine extends Engine {
          readonly #rows = this.query(Placed);
          ${repeated(size, (k) => `readonly #ages${k} = new Map();`)}
          override update(): void {
            ${repeated(size, (k) => `for (const row of this.#rows) this.#ages${k}.set(row.id, row.position.x++);`)}
          }
        }
        schedule(MoveEngine);`,
    }),
    findings: (size) => ({ 'stateless-engine': size }),
  },
};

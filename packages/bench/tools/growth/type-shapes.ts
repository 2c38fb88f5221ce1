import { TENET, TENET_IMPORTS } from './openings.ts';
import { repeated, type Shape } from './shape.ts';

export const typeShapes: Record<string, Shape> = {
  type_components: {
    of: 'components',
    size: 250,
    sources: (size) => ({
      'game.ts': `import { World } from 'miniplex';
        type Entity = {\n${repeated(size, (k) => `part${k}?: { x: number };`)}\n};
        const world = new World<Entity>();
        world.add({ part0: { x: 0 } });
        function moveSystem() {
          ${repeated(size, (k) => `for (const entity of world.with('part0')) entity.part${k}!.x++;`)}
        }
        schedule(moveSystem);`,
    }),
    findings: (size) => ({ 'no-unguaranteed-access': size - 1 }),
  },
  type_fields: {
    of: 'fields',
    size: 250,
    sources: (size) => ({
      'game.ts': `${TENET_IMPORTS}
        const Wide = component('Wide', {\n${repeated(size, (k) => `x${k}: f32,`)}\n});
        export const Ship = descriptor('Ship', [Wide]);
        const All = entityView({ wide: write(Wide) });
        class SumEngine extends Engine {
          readonly #rows = this.query(All);
          override update(): void {
            for (const row of this.#rows) {\n${repeated(size, (k) => `use(row.wide.x${k} + 1);`)}\n}
          }
        }
        schedule(SumEngine);`,
    }),
    findings: () => ({ 'minimal-view': 1 }),
  },
  type_methods: {
    of: 'methods',
    size: 250,
    sources: (size) => ({
      'game.ts': `${TENET}
        class MoveEngine extends Engine {
          readonly #rows = this.query(Placed);
          ${repeated(size, (k) => `step${k}(): void { for (const row of this.#rows) row.position.x++; }`)}
          override update(): void {\n${repeated(size, (k) => `this.step${k}();`)}\n}
        }
        schedule(MoveEngine);`,
    }),
    findings: (size) => ({ 'no-public-engine-members': size }),
  },
};

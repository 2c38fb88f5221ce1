import { KOOTA, KOOTA_IMPORTS, TENET } from './openings.ts';
import { repeated, type Shape, type Sources } from './shape.ts';

function features(count: number, text: (k: number) => string): Sources {
  return Object.fromEntries(Array.from({ length: count }, (_, k) => [`feature${k}/step.ts`, text(k)]));
}

const part = (k: number): string => `export const Part${k} = trait({ x: 0 });`;

const system = (k: number): string => `export function step${k}System(world: World) {
  world.spawn(Position, Part${k});
  for (const entity of world.query(Part${k})) use(entity.get(Position)!.x);
}`;

const main = (size: number, from: (k: number) => string): string =>
  repeated(size, (k) => `import { step${k}System } from '${from(k)}';\nschedule(step${k}System);`);

export const projectShapes: Record<string, Shape> = {
  project_components: {
    of: 'files that import one',
    sources: (size) => ({
      'components.ts': `${KOOTA}\n${repeated(size, part)}`,
      ...features(
        size,
        (k) => `${KOOTA_IMPORTS}\nimport { Part${k}, Position } from '../components';\n${system(k)}`,
      ),
      'main.ts': main(size, (k) => `./feature${k}/step`),
    }),
    findings: (size) => ({ 'no-unguaranteed-access': size }),
  },
  project_barrel: {
    of: 'files behind one barrel',
    sources: (size) => ({
      'components.ts': KOOTA,
      'index.ts': `export * from './components';\n${repeated(size, (k) => `export * from './feature${k}/step';`)}`,
      ...features(
        size,
        (k) => `${KOOTA_IMPORTS}\nimport { Position } from '../index';\n${part(k)}\n${system(k)}`,
      ),
      'main.ts': main(size, () => './index'),
    }),
    findings: (size) => ({ 'no-unguaranteed-access': size }),
  },
  project_namesakes: {
    of: 'files with the same names',
    sources: (size) =>
      features(
        size,
        () => `${TENET}
        export class MoveEngine extends Engine {
          readonly #rows = this.query(Placed);
          speed = 1;
          override update(): void {
            for (const row of this.#rows) row.position.x += this.speed;
          }
        }`,
      ),
    findings: (size) => ({
      'no-dead-ecs-code': size,
      'no-duplicate-component': 2 * (size - 1),
      'no-public-engine-members': size,
    }),
  },
};

import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const game = (query: string, members = '', more = '') => `
export abstract class Component { declare owner?: Entity; }
class Position extends Component { x = 1; }
class Health extends Component { points = 20; }
type Kind<T = Component> = new () => T;
class Entity {
  constructor(readonly components: Component[]) {}
  getComponent<T>(kind: Kind<T>) { return this.components.find((one) => one instanceof kind) as T | undefined; }
}
class World {
  entities = [new Entity([new Position()]), new Entity([new Position(), new Health()])];
  getEntitiesWith(...kinds: Kind[]) { return this.entities.filter((e) => kinds.every((kind) => e.getComponent(kind))); }
  getEntitiesWithComponents(kinds: Kind[]) { return this.getEntitiesWith(...kinds); }
  getEntitiesWithComponent(kind: Kind) { return this.getEntitiesWith(kind); }
}
abstract class System { abstract update(world: World): void; }
class ReportSystem extends System {
  ${members}
  update(world: World) { for (const e of world.${query}) { see(e.getComponent(Health)!.points); } }
}
${more}
export function run() { new ReportSystem().update(new World()); }`;
const member = (more: string) => game('getEntitiesWith(Health)', 'reset() {}', more);

const script = (body: string) => `// file: src/main.js
class System {}
class Entity { components = []; getComponent(kind) { return this.components.find((one) => one instanceof kind); } }
class ReportSystem extends System {
  constructor() { super(); this.factor = 2; }
  update() { ${body} }
}
export function run() { new ReportSystem().update([new Entity()]); }`;

trySuggestions('a hand-rolled ECS', { load: () => ({}) }, [
  cures('term', 'a rest parameter', game('getEntitiesWith(Position)'), THROWS, [20]),
  cures('term', 'a list', game('getEntitiesWithComponents([Position])'), THROWS, [20]),
  withholds('term', 'a method that takes one', game('getEntitiesWithComponent(Position)')),
  withholds('has', 'its tests are not known', game('getEntitiesWith(Position)')),
  cures('private', 'a hash name', script('see(this.factor);'), [2], [2], 'this.#factor'),
  withholds('private', 'a member that is taken apart', script('const { factor: by } = this; see(by);')),
  withholds(
    'private',
    'a member that is reached by a key',
    script('for (const key of Object.keys(this)) see(this[key]);'),
  ),
  withholds('private', 'a member that is deleted', script('delete this.factor;')),
  withholds(
    'private',
    'a type that the engine fits',
    member('export const all: { reset(): void }[] = [new ReportSystem()];'),
  ),
  withholds(
    'private',
    'a subclass that overrides it',
    member('export class LoudSystem extends ReportSystem { reset() {} }'),
  ),
  withholds('private', 'a type that picks it', member("export type Reset = ReportSystem['reset'];")),
  withholds(
    'private',
    'unused, under noUnusedLocals',
    `${member('')}\n// file: tsconfig.json\n{ "compilerOptions": { "noUnusedLocals": true } }`,
  ),
]);

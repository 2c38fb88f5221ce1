import { describe, test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { expectSilence } from '../../tests/library-use.ts';

const OPENING = `import { Animator, engine, Engine, EntityState, executeTask, Material, MeshRenderer, pointerEventsSystem, Schemas,
  timers, Transform, type Entity } from '@dcl/sdk/ecs';
import { syncEntity } from '@dcl/sdk/network';
const Fuel = engine.defineComponent('Fuel', { litres: Schemas.Float, log: Schemas.Array(Schemas.Int), owner: Schemas.Entity });
const cube = engine.addEntity();
`;

const system = (body: string) => `engine.addSystem((dt: number) => { ${body} });`;
const loop = (body: string) =>
  system(`for (const [e, fuel, t] of engine.getEntitiesWith(Fuel, Transform)) { ${body} }`);

/** Each case stands after the opening, with marks around all that the rule must find in it. */
function cases(rule: string, list: readonly string[], options?: object): void {
  const check = checkerOf(rule);
  describe(rule, () => test.each(list)('%s', (code) => void check(OPENING + code, options)));
}

test('the idioms of the guides get no finding', () => {
  expectSilence(`${OPENING}
    let door: Entity;
    function spin(dt: number) {
      for (const [entity, fuel] of engine.getEntitiesWith(Fuel, Transform)) {
        const transform = Transform.getMutable(entity);
        transform.position.y += fuel.litres * dt;
        if (transform.position.y > 9) engine.removeEntity(entity);
      }
      Transform.getMutable(door).position = Transform.get(engine.PlayerEntity).position;
    }
    function once() { engine.addSystem(spin, 1, 'spin'); engine.removeSystem(once); }
    export function main() {
      door = engine.addEntity();
      Transform.create(door).position.x = 8;
      MeshRenderer.setBox(door);
      Fuel.create(door, { litres: 1 });
      syncEntity(door, [Transform.componentId, Fuel.componentId]);
      pointerEventsSystem.onPointerDown({ entity: door }, () => {
        Animator.getClip(door, 'open').playing = true;
        timers.setTimeout(() => Material.setPbrMaterial(door, {}), 1000);
      });
      Transform.onChange(door, (transform) => console.log(transform));
      executeTask(async () => { await fetch('/'); Fuel.getMutable(door).litres = 2; });
      engine.addSystem(once);
    }`);
});

cases('no-lost-write', [
  'Transform.get(cube).position.«x» = 1;',
  'Fuel.getOrNull(cube)!.«litres» = 1;',
  'const { position } = Transform.get(cube); «position.y» += 1;',
  'function lift(point) { point.y++; } lift(Transform.get(cube).«position»);',
  loop('«t.position.y» += dt;'),
  loop('«fuel.litres» -= dt;'),
  loop('«fuel.log.push»(1);'),
  loop('«t.position.y» = 0; Transform.getMutable(cube).position.y = 1;'),
  system('for (const row of [...engine.getEntitiesWith(Transform)]) «row[1].scale.x» = 2;'),
  'const rows = engine.getEntitiesWith(Transform); for (const [, { position }] of rows) «position.x» = 0;',
  loop('t.position.y += dt; Transform.getMutable(e).scale.x = 1;'),
  loop('const position = { ...t.position }; position.y = 0; Transform.getMutable(cube).position = position;'),
  loop('Fuel.getMutable(fuel.owner).litres = 0; console.log([...fuel.log].sort());'),
  'const t = Transform.get(cube); t.position.x = 1; Transform.createOrReplace(cube, t);',
]);

cases('no-escaping-row', [
  `const t = Transform.getMutable(cube); ${system('«t.position.y» += dt; t.position.x = 0;')}`,
  `export function main() { const { position } = Transform.create(cube); ${system('«position.y» += dt;')} }`,
  `let t; export function main() { t = Transform.getMutable(cube); } function lift() { «t.position.y»++; } ${system('lift();')}`,
  `let t; ${system('t ??= Transform.getMutable(cube); «t.position.y» += dt;')}`,
  `class Lift { t = Transform.getMutable(cube); constructor() { engine.addSystem(() => this.go()); } go() { «this.t.position.y»++; } }`,
  "const clip = Animator.getClip(cube, 'a'); pointerEventsSystem.onPointerDown({ entity: cube }, () => { «clip.playing» = true; });",
  loop('const mine = Transform.getMutable(e); timers.setTimeout(() => { «mine.scale.x» = 0; }, 9);'),
  "async function move() { const t = Transform.getMutable(cube); t.scale.x = 1; await fetch('/'); «t.scale.x» = 2; }",
  `const fuel = Fuel.getMutable(cube); syncEntity(cube, [Fuel.componentId]); ${system('«fuel.litres» -= dt;')}`,
  `const state = { t: Transform.getMutable(cube) }; ${system('«state.t.position.y» += dt;')}`,
  `const all = []; all.push(Transform.create(cube)); ${system('for (const t of all) «t.position.y» += dt;')}`,
  `const all = []; all.push(Transform.create(cube).position); ${system('all.pop(); all[0] = {};')}`,
  // Nothing waits for this component, and its stored data does change.
  `const fuel = Fuel.create(cube); ${system('fuel.litres -= dt;')}`,
  `const t = Transform.getMutable(cube); t.position.y = 1; ${system('console.log(t.position.y);')}`,
  `const t = Transform.getMutable(cube); ${system('t.position.y += dt; Transform.getMutable(cube);')}`,
  `let t; function lift() { t.position.y++; } ${system('t = Transform.getMutable(cube); lift();')}`,
  `let t = Transform.getMutable(cube); ${system('t = Transform.getMutable(cube); t.position.y++;')}`,
  `let y = Transform.getMutable(cube).position.y; ${system('y += dt;')}`,
  system('const t = Transform.getMutable(cube); [1, 2].forEach((k) => { t.position.y += k; });'),
  "async function move() { await fetch('/'); const t = Transform.getMutable(cube); t.scale.x = 2; }",
]);

const QUERY = 'const all = engine.getEntitiesWith(Fuel);';

cases('no-dropped-rows', [
  system(`${QUERY} for (const [e] of all) console.log(e); for (const [e] of «all») console.log(e);`),
  system(`${QUERY} if ([...all].length > 1) for (const [e] of «all») console.log(e);`),
  system(
    `${QUERY} for (const [a] of engine.getEntitiesWith(Transform)) for (const [b] of «all») console.log(a, b);`,
  ),
  system(`${QUERY} for (const [a] of all) for (const [b] of «all») console.log(a, b);`),
  `${QUERY} ${system('for (const [e] of «all») console.log(e);')}`,
  `function count(rows) { return Array.from(rows).length; } ${system(`${QUERY} count(all); count(«all»);`)}`,
  "const red = engine.getEntitiesByTag('red'); const [first] = red; console.log(first, new Set(«red»));",
  `class Pump { all = engine.getEntitiesWith(Fuel); run = () => { for (const row of «this.all») console.log(row); }; }
  engine.addSystem(new Pump().run);`,
  system(`${QUERY} for (const [e] of all) console.log(e);`),
  system(`${QUERY} if (dt > 1) console.log(...all); else console.log([...all]);`),
  system(`${QUERY} if (dt > 1) console.log(...all); if (dt < 1) console.log([...all]);`),
  system('const all = [...engine.getEntitiesWith(Fuel)]; console.log(...all, ...all);'),
  system(`for (const k of [1, 2]) { ${QUERY} for (const [e] of all) console.log(k, e); }`),
  system('let all = engine.getEntitiesWith(Fuel); [...all]; all = engine.getEntitiesWith(Fuel); [...all];'),
  `${QUERY} engine.addSystem(function once() { console.log(...all); engine.removeSystem(once); });`,
]);

cases('no-component-mixup', [
  "const Water = engine.defineComponent(«'Fuel'», { litres: Schemas.Float });",
  `// file: src/tank.ts
  import { engine } from '@dcl/sdk/ecs';
  const NAME = 'Fuel';
  export const Fuel = engine.defineComponent(«NAME», {});`,
  "const other = Engine(); const Water = other.defineComponent('Fuel', {});",
  `// file: src/tank.ts
  import { engine, Schemas } from '@dcl/sdk/ecs';
  const Fuel = engine.defineComponent('Fuel', { litres: Schemas.Float, log: Schemas.Array(Schemas.Int), owner: Schemas.Entity });`,
]);

cases('no-unregistered-component', [
  "export function main() { const Late = «engine.defineComponent»('Late', {}); }",
  `function define() { return «engine.defineComponent»('Late', {}); } ${system('define();')}`,
  "export function main() { engine.defineComponent('Fuel', {}); Engine().defineComponent('Own', {}); }",
  "function define() { return engine.defineComponent('Early', {}); } define(); export function main() { define(); }",
]);

const fuelled = (body: string) => system(`for (const [e] of engine.getEntitiesWith(Fuel)) { ${body} }`);
const TANK = 'function tank() { const e = engine.addEntity(); Fuel.create(e); ';

cases(
  'no-unguaranteed-access',
  [
    `${TANK} } ${fuelled('«Transform.getMutable(e)».position.y = 0;')}`,
    `const Never = engine.defineComponent('Never', { n: Schemas.Int }); ${fuelled('console.log(«Never.get(e)».n);')}`,
    `${TANK} Transform.create(e); } ${fuelled('Transform.getMutable(e).position.y = 0;')}`,
    `import { place } from 'kit'; ${TANK} place(e); } ${fuelled('Transform.getMutable(e).position.y = 0;')}`,
    `${TANK} MeshRenderer.setBox(e); } ${fuelled('MeshRenderer.get(e);')}`,
    `${TANK} } ${fuelled('if (Transform.has(e)) Transform.get(e); const t = Transform.getOrNull(e); if (t !== null) t.scale;')}`,
  ],
  { allowCompanions: true },
);

const later = (body: string) =>
  loop(`if (dt > 1) engine.removeEntity(e); else timers.setTimeout(() => { ${body} }, 9);`);

cases('no-stale-entity', [
  loop('engine.removeEntity(e); Transform.createOrReplace(«e»);'),
  later('console.log(Transform.get(«e»));'),
  later('Material.setPbrMaterial(«e», {});'),
  later('if (Transform.has(e)) Transform.getMutable(e).scale.x = 0;'),
  later('const mine = Transform.getMutableOrNull(e); if (mine) mine.scale.x = 0;'),
  later('if (engine.getEntityState(e) === EntityState.Removed) return; Transform.get(e);'),
  later('if (engine.getEntityState(e) !== EntityState.UsedEntity) return; Transform.get(e);'),
  later('engine.removeEntity(e);'),
  `${later('')} function main() { const door = engine.getEntityByName('door'); timers.setTimeout(() => Transform.get(door), 9); }`,
  'export function paint(e: Entity) { timers.setTimeout(() => Material.setPbrMaterial(e, {}), 9); }',
]);

cases('stateless-engine', [
  `let «target»: Entity; ${loop('if (target) console.log(target); target = e;')}`,
  `const «heat» = new Map<Entity, number>(); ${loop('heat.set(e, (heat.get(e) ?? 0) + dt);')}`,
  `class Lamp { «clock» = 0; other = 0; a = (dt) => { this.clock += dt; }; b = (dt) => { this.clock -= dt; }; tap() { this.other++; } }
  const lamp = new Lamp(); engine.addSystem(lamp.a); engine.addSystem(lamp.b);`,
  'function timer() { let «left» = 9; return (dt) => { left -= dt; }; } engine.addSystem(timer());',
  `let door; export function main() { for (const [e] of engine.getEntitiesWith(Fuel)) door = e; } ${system('Transform.get(door);')}`,
  `let glow: Entity | null = null; ${system('glow ??= engine.addEntity(); Transform.getMutable(glow);')}`,
]);

cases('no-ignored-add', [
  'Transform.create(cube); «Transform».create(cube, {});',
  loop('«Fuel».create(e);'),
  loop('Fuel.createOrReplace(e); Fuel.getOrCreateMutable(e);'),
  loop('Fuel.deleteFrom(e); Fuel.create(e);'),
]);

cases('no-query-leak', [
  system('Transform.«onChange(cube, () => {})»;'),
  system('engine.«addSystem(() => {})»;'),
  system('const e = engine.addEntity(); Transform.onChange(e, () => {});'),
  system('if (dt > 1) engine.addSystem(() => {});'),
]);

cases('no-shared-default', [
  `const Bag = engine.defineComponent('Bag', { items: Schemas.Array(Schemas.Int) }, { «items»: [] });
  export function give() { const e = engine.addEntity(); Bag.create(e); Bag.getMutable(e).items.push(1); }`,
  `const Bag = engine.defineComponent('Bag', { items: Schemas.Array(Schemas.Int) }, { items: [] });
  export function give() { const e = engine.addEntity(); Bag.create(e); Bag.getMutable(e).items = [1]; }`,
]);

cases('no-table-leak', [
  `const «heat» = new Map<Entity, number>(); ${loop('heat.set(e, (heat.get(e) ?? 0) + dt); if (dt > 1) engine.removeEntity(e);')}`,
  `const heat = new Map<Entity, number>(); ${loop('heat.set(e, (heat.get(e) ?? 0) + dt); if (dt > 1) { heat.delete(e); engine.removeEntity(e); }')}`,
]);

cases(
  'no-dead-ecs-code',
  ['export function «burnSystem»() { for (const [e] of engine.getEntitiesWith(Transform)) burn(e); }'],
  { kinds: ['engines'] },
);

import * as koota from 'koota';
import { cures, THROWS, trySuggestions, withholds } from '../../tests/suggestions.ts';

const game = (body: string, more = '') => `
import { createWorld, relation, trait, type Entity } from 'koota';
export const Position = trait({ x: 0 });
export const Health = trait({ points: 0 });
export const Owes = relation({ store: { amount: 0 } });
const world = createWorld();
${more}
export async function run() {
  const bank = world.spawn();
  world.spawn(Position({ x: 1 }));
  world.spawn(Position({ x: 2 }), Health({ points: 20 }), Owes(bank, { amount: 5 }));
  ${body}
}`;
const each = (body: string, more?: string) => game(`for (const e of world.query(Position)) ${body}`, more);
const POINTS = 'e.get(Health)!.points';
const later = (body: string, head = 'e: Entity') =>
  game(
    'const both = world.query(Position); const done = both.map((one) => visit(one)); both[0].destroy(); await Promise.all(done);',
    `async function visit(${head}) { await null; ${body} }`,
  );

const library = { name: 'koota', load: () => (koota.universe.reset(), { koota }) };

trySuggestions('koota', library, [
  cures('term', 'a loop', each(`see(${POINTS});`), THROWS, [20]),
  cures(
    'term',
    'the tuple keeps its places',
    game(`world.query(Position).updateEach(([at], e) => { see([at.x, ${POINTS}]); });`),
    THROWS,
    [[2, 20]],
  ),
  withholds(
    'term',
    'updateEach would undo a set',
    game('world.query(Position).updateEach(([at], e) => { e.set(Health, { points: at.x }); });'),
  ),
  withholds(
    'term',
    'a tuple with a written type',
    game(`world.query(Position).readEach(([at]: [{ x: number }], e) => { see(at.x + ${POINTS}); });`),
  ),
  withholds(
    'term',
    'a subscription takes one trait',
    game(`world.onAdd(Position, (e) => { see(${POINTS}); });`),
  ),
  withholds(
    'term',
    "updateEach would undo a helper's set",
    game(
      'world.query(Position).updateEach((_, e) => { heal(e); });',
      'function heal(e: Entity) { e.set(Health, { points: 1 }); }',
    ),
  ),
  withholds('term', 'a relation', each('see(e.get(Owes(bank))!.amount);')),
  cures('has', 'a loop', each(`{ see(${POINTS}); }`), THROWS, [20], 'if (!e.has(Health)) continue;'),
  cures(
    'has',
    'a pair keeps its target',
    each('{ see(e.get(Owes(bank))!.amount); }'),
    THROWS,
    [5],
    'e.has(Owes(bank))',
  ),
  withholds('has', 'a target that is found anew', each('{ see(e.get(Owes(world.spawn()))!.amount); }')),
  cures(
    'alive',
    'after an await',
    later('see(e.get(Position)!.x);'),
    THROWS,
    [2],
    'if (!e.isAlive()) return;',
  ),
  cures(
    'alive',
    'after a destroy',
    each('{ if (e.get(Position)!.x === 1) e.destroy(); see(e.get(Position)!.x); }'),
    THROWS,
    [2],
  ),
  withholds('alive', 'the entity is always gone', each('{ e.destroy(); see(e.get(Position)!.x); }')),
]);

// These hold for every library. This one makes the shortest programs.
trySuggestions('where a guard goes', library, [
  cures('has', 'an unbraced loop', each(`see(${POINTS});`), THROWS, [20]),
  cures(
    'has',
    'an unbraced branch keeps its else',
    each(`if (e.get(Position)!.x > 0) see(${POINTS}); else see('else');`),
    THROWS,
    [20],
  ),
  cures(
    'has',
    'a branch leaves the code after it',
    each(`{ if (bank >= 0) { see(${POINTS}); } see(e.get(Position)!.x); }`),
    THROWS,
    [1, 20, 2],
  ),
  cures(
    'has',
    'a case keeps its break',
    each(`{ switch (bank >= 0) { case true: see(${POINTS}); break; default: see('no'); } see('end'); }`),
    THROWS,
    ['end', 20, 'end'],
  ),
  cures(
    'has',
    "a while loop's step",
    game(
      `const all = world.query(Position); let k = 0; while (k < all.length) { const e = all[k]; see(${POINTS}); k++; }`,
    ),
    THROWS,
    [20],
  ),
  withholds(
    'has',
    'a step among the uses',
    game(
      `const all = world.query(Position); let k = 0; while (k < all.length) { const e = all[k]; const points = ${POINTS}; k++; see(points); }`,
    ),
  ),
  cures(
    'has',
    'work that comes in pairs',
    each(`{ see('save'); const points = ${POINTS}; see(points); see('restore'); }`),
    THROWS,
    ['save', 'restore', 'save', 20, 'restore'],
  ),
  cures(
    'has',
    'a pair that has not begun',
    each(`{ const points = ${POINTS}; see('save'); see(points); see('restore'); }`),
    THROWS,
    ['save', 20, 'restore'],
  ),
  withholds(
    'has',
    'a pair that would be split',
    each(`{ see('save'); const points = ${POINTS}; see('restore'); see(points); }`),
  ),
  cures(
    'has',
    'code that a jump decides on',
    each(`{ if (${POINTS} < 9) continue; see('strong'); }`),
    THROWS,
    ['strong'],
  ),
  cures(
    'has',
    'a variable that is set in a branch',
    each(`{ let points: number; if (bank >= 0) { points = ${POINTS}; } else { points = 0; } see(points); }`),
    THROWS,
    [20],
  ),
  cures(
    'has',
    'an inner loop',
    each(`{ for (const k of [1, 2]) { see(k); see(${POINTS}); } }`),
    THROWS,
    [1, 2, 1, 20, 2, 20],
  ),
  cures(
    'has',
    'a labelled inner loop',
    each(`{ inner: for (const k of [${POINTS}]) { see(k); continue inner; } }`),
    THROWS,
    [20],
  ),
  cures(
    'has',
    'one entity in a longer function',
    game(`const e = world.queryFirst(Position)!; see(${POINTS}); see('rest');`),
    THROWS,
    ['rest'],
  ),
  cures(
    'has',
    'a short callback',
    game(`world.query(Position).forEach((e) => see(${POINTS}));`),
    THROWS,
    [20],
  ),
  withholds(
    'has',
    'a callback whose result counts',
    game(`see(world.query(Position).map((e) => ${POINTS}));`),
  ),
  withholds(
    'has',
    'a function that returns a value',
    game(`see(world.query(Position).map((e): number => { return ${POINTS}; }));`),
  ),
  withholds('has', 'a use under a condition of its own', each(`{ see(bank < 0 ? ${POINTS} : 0); }`)),
  withholds('has', "a loop's condition", each(`{ while (${POINTS} > 99) see(0); }`)),
  withholds(
    'has',
    'an entity of the same statement',
    game(`const e = world.queryFirst(Position)!, points = ${POINTS}; see(points);`),
  ),
  withholds(
    'has',
    'an entity with side effects',
    game('const all = world.query(Position); let k = 0; see(all[k++].get(Health)!.points);'),
  ),
  withholds('has', 'code that adds the component later', each(`{ see(${POINTS}); e.add(Health); }`)),
  cures(
    'has',
    'a directive stays with its line',
    each(`{\n    // @ts-expect-error\n    see(${POINTS}.length);\n  }`),
    THROWS,
    [undefined],
  ),
  cures(
    'has',
    'lines of text stay as they are',
    each(`{\n    see(\`a\n\${${POINTS}}\`);\n    see(0);\n  }`),
    THROWS,
    [0, 'a\n20', 0],
  ),
  cures(
    'alive',
    'a declared result',
    later("see(e.get(Position)!.x); return 'done';").replace('(e: Entity)', '$&: Promise<string>'),
    THROWS,
    [2],
  ),
  cures('alive', 'cleaning up still happens', later("see(e.get(Position)!.x); see('free');"), THROWS, [
    'free',
    2,
    'free',
  ]),
  cures(
    'alive',
    'an entity that may be absent',
    later('see(e?.get(Position)!.x);', 'e?: Entity'),
    THROWS,
    [2],
  ),
  cures('alive', 'an entity that is asserted', later('see(e!.get(Position)!.x);', 'e?: Entity'), THROWS, [2]),
  withholds(
    'alive',
    'a pause in the same statement',
    game('', 'export async function visit(e: Entity) { see([await null, e.get(Position)!.x]); }'),
  ),
]);

const TRAITS = `// file: src/traits.ts
import { trait } from 'koota';
export const Position = trait({ x: 0 });
export const Health = trait({ points: 0 });`;
const split = (queries: string, traits = TRAITS) => `
import { createWorld } from 'koota';
import { Health, Position } from './traits';
import { movers } from './queries';
export function run() {
  const world = createWorld();
  world.spawn(Position);
  world.spawn(Position, Health({ points: 20 }));
  for (const e of world.query(movers)) see(${POINTS});
}
${traits}
// file: src/queries.ts
import { createQuery } from 'koota';
${queries}`;
const MOVERS = 'export const movers = createQuery(Position);';

trySuggestions('where a term goes', library, [
  cures('term', 'another file', split(`import { Position } from './traits'; ${MOVERS}`), THROWS, [20]),
  cures(
    'term',
    'a name that is imported as a type',
    split(`import { Position, type Health } from './traits'; export type Kind = typeof Health; ${MOVERS}`),
    THROWS,
    [20],
  ),
  cures(
    'term',
    'a name that is taken',
    split(`import { Position } from './traits'; export const Health = 1; ${MOVERS}`),
    THROWS,
    [20],
  ),
  cures(
    'term',
    'a counting loop',
    game(
      `const all = world.query(Position); for (let k = 0; k < all.length; k++) { const e = all[k]; see(${POINTS}); }`,
    ),
    THROWS,
    [20],
  ),
  withholds(
    'term',
    'a query that another loop reads',
    game(
      `const all = world.query(Position); for (const e of all) see(${POINTS}); for (const e of all) see(e);`,
    ),
  ),
  withholds(
    'term',
    'a query that another file reads',
    split(
      `import { Position } from './traits'; ${MOVERS} export const count = (world) => world.query(movers).length;`,
    ),
  ),
  withholds(
    'term',
    'a loop that expects entities without it',
    each(`{ see(${POINTS}); if (!e.has(Health)) see('none'); }`),
  ),
  withholds(
    'term',
    'a component that is defined later',
    game(
      `for (const e of all) see(e.get(Mana)!.points);`,
      'const all = world.query(Position); const Mana = trait({ points: 0 });',
    ),
  ),
  withholds(
    'term',
    'an import that closes a cycle',
    split(
      `import { trait } from 'koota'; export const Position = trait({ x: 0 }); ${MOVERS}`,
      TRAITS.replace(/export const Position.*/, "export { Position } from './queries';"),
    ),
  ),
  withholds(
    'term',
    'a copy that two loops share',
    game(
      `const all = [...world.query(Position)]; for (const e of all) see(${POINTS}); for (const e of all) see(e);`,
    ),
  ),
  withholds(
    'term',
    'a count that means more than the loop',
    game(
      `const all = world.query(Position); for (const e of all) see(${POINTS}); if (all.length === 0) see('won');`,
    ),
  ),
  withholds(
    'term',
    'entities picked by place',
    game(`const [e, other] = world.query(Position); see(${POINTS});`),
  ),
  withholds(
    'term',
    'a count in a block of its own',
    game(
      `const all = world.query(Position); { if (all.length) see('some'); } for (const e of all) see(${POINTS});`,
    ),
  ),
  cures(
    'term',
    'a count that only spares the loop',
    game(
      `const all = world.query(Position); if (all.length === 0) return; for (const e of all) see(${POINTS});`,
    ),
    THROWS,
    [20],
  ),
  cures('term', 'a helper', each('show(e);', `function show(e: Entity) { see(${POINTS}); }`), THROWS, [20]),
  withholds(
    'term',
    'a loop with work for the others',
    each(`{ if (bank < 0) see(${POINTS}); see('moved'); }`),
  ),
  withholds(
    'term',
    'a helper that only some reach',
    each("{ if (bank < 0) show(e); see('moved'); }", `function show(e: Entity) { see(${POINTS}); }`),
  ),
]);

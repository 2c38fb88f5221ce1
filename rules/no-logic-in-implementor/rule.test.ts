import { expect, test } from 'vitest';
import { checkerOf } from '../tests/check.ts';
import { TENET } from '../tests/preludes.ts';

const check = checkerOf('no-logic-in-implementor');
const declarations = `${TENET} export interface IBar { points: number } export const Bar = implemented<IBar>('Bar');`;
const bar = (members: string) => `${declarations} export class DomBar implements IBar { ${members} }`;

test.each([
  'set points(value) { if («value < 20») this.node.hidden = true; }',
  "set points(value) { this.node.className = «value > 50» ? 'good' : 'bad'; }",
  'hurt(amount) { «this.points -= amount»; if (this.points <= 0) this.node.remove(); }',
  'hurt = (amount) => { «this.points = Math.max(0, this.points - amount)»; };',
  'hit() { «this.hits++»; }',
  'set points(value) { «setTimeout»(() => this.show(value), 100); }',
  'constructor(private world: World, private id: EntityId) {} die() { «this.world.entities.destroy(this.id)»; }',
])('reports %s', (members) => {
  expect(check(bar(members)).messages[0]).toMatch(/^The implementor `DomBar` /);
});

test.each([
  'get points() { return this.node.value * 100; } set points(value) { this.node.value = value / 100; }',
  'set points(value) { if (!this.node || value === this.last) return; this.last = value; }',
  'set playing(on) { if (on) this.sound.play(); else this.sound.stop(); }',
  'set points(value) { for (let k = 0; k < 3; k++) this.parts[k].value = value; }',
  'get isGrounded() { return this.mesh.position.y <= 0; }',
  'get first() { return this.hits.length > 0 ? this.hits[0] : undefined; }',
  'constructor(size) { this.mesh = size > 1 ? big() : small(); this.mesh.position.y += size; }',
])('leaves %s alone', (members) => void check(bar(members)));

test('knows an implementor by where it is passed, across files', () => {
  check(`${declarations} import { Base, DomBar } from './bar';
Bar(new DomBar()); Bar({ set points(value) { «this.total += value»; } });
// file: src/bar.ts
export class Base { hit() { «this.hits++»; } }
export class DomBar extends Base { set points(value) { if («value < 1») this.hide(); } }
export class Other { set points(value) { if (value < 1) this.hide(); } }`);
});

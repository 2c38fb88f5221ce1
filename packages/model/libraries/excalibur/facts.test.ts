import {
  BodyComponent,
  Component,
  Entity,
  MotionComponent,
  System,
  SystemType,
  TransformComponent,
  World,
} from 'excalibur';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { arrayLoops, loops, overLiveArray, six, snapshot, survey } from '../../tests/loops.ts';

class Health extends Component {
  points = 7;
}
class Frozen extends Component {}

let world;
beforeEach(() => void (world = new World(null)));

function spawn(component = new Health()) {
  const entity = new Entity([component]);
  world.add(entity);
  return entity;
}

const active = () => world.query({ components: { all: [Health], not: [Frozen] } });
const endFrame = () => world.update(SystemType.Draw, 1);

const leavingBy =
  (leave, source = () => active().entities) =>
  () => {
    world = new World(null);
    return { members: six(spawn), source, leave: (entity) => [leave(entity), source()] };
  };

const deferred = {
  kill: (entity) => entity.kill(),
  'world.remove': (entity) => world.remove(entity),
  removeComponent: (entity) => entity.removeComponent(Health),
  clearComponents: (entity) => entity.clearComponents(),
};
const immediate = {
  'immediate world.remove': (entity) => world.remove(entity, false),
  'forced removeComponent': (entity) => entity.removeComponent(Health, true),
  'adding an excluded component': (entity) => entity.addComponent(new Frozen()),
};

describe.each(Object.entries({ ...deferred, ...immediate }))('%s in a loop', (name, change) => {
  test.each(arrayLoops)('is safe, because .entities is replaced, never edited: %s', (loop) => {
    expect(survey(leavingBy(change), loops[loop])).toEqual(snapshot);
  });

  test('skips only if immediate, and if the loop reads .entities anew at each step', () => {
    expect(survey(leavingBy(change), loops.forwardRereading).current).toBe(
      name in immediate ? 'skips' : 'safe',
    );
  });
});

test.each(overLiveArray)('world.entities is edited by an immediate remove: %s', (loop, expected) => {
  const setUp = leavingBy(immediate['immediate world.remove'], () => world.entities);
  expect(survey(setUp, loops[loop])).toEqual(expected);
});

test('world.query is cached', () => {
  expect(world.query([Health, Frozen])).toBe(world.query([Frozen, Health]));
});

test('a killed entity leaves at the end of the frame, keeps its data and is never reused', () => {
  const entity = spawn();
  entity.kill();
  expect([entity.isActive, entity.isKilled, active().entities.length]).toEqual([false, true, 1]);
  endFrame();
  entity.kill();
  expect([active().entities.length, entity.get(Health).points]).toEqual([0, 7]);
  expect(spawn().id).not.toBe(entity.id);
});

test('a removed component is readable until the frame ends and in entityRemoved$, then undefined', () => {
  const entity = spawn();
  const seen = [];
  active().entityRemoved$.subscribe((leaver) => seen.push(leaver.get(Health).points));
  seen.push(entity.removeComponent(Health).get(Health).points);
  endFrame();
  expect([...seen, entity.get(Health)]).toEqual([7, 7, undefined]);
});

test('a component brings its dependencies, and answers for its root class', () => {
  class Armour extends Health {
    dependencies = [Frozen];
  }
  const entity = spawn(new Armour());
  expect(entity.get(Health)).toBeInstanceOf(Armour);
  expect(entity.has(Frozen)).toBe(true);
});

test('the library sets owner, and calls onAdd, clone and onRemove on components', () => {
  const calls = [];
  class Hooked extends Component {
    onAdd = () => calls.push('onAdd');
    onRemove = () => calls.push('onRemove');
    clone() {
      calls.push('clone');
      return new Frozen();
    }
  }
  const entity = spawn(new Hooked());
  expect(entity.get(Hooked).owner).toBe(entity);
  entity.clone();
  entity.removeComponent(Hooked, true);
  expect(calls).toEqual(['onAdd', 'clone', 'onRemove']);
});

test('the library calls these methods on a system', () => {
  const lifecycle = ['onInitialize', 'onPreUpdate', 'onUpdate', 'onPostUpdate', 'dispose'];
  const calls = [];
  class Probe extends System {
    systemType = SystemType.Draw;
  }
  for (const name of lifecycle) Probe.prototype[name] = () => calls.push(name);
  world.add(Probe);
  world.systemManager.initialize();
  endFrame();
  world.remove(world.get(Probe));
  expect(calls).toEqual(lifecycle);
});

test('a contradictory query matches nothing', () => {
  spawn();
  expect(world.query({ components: { all: [Health], not: [Health] } }).entities).toEqual([]);
});

test('a body brings a transform and motion, and its subclass answers for it', () => {
  class Heavy extends BodyComponent {}
  expect(spawn(new Heavy()).hasAll([BodyComponent, TransformComponent, MotionComponent])).toBe(true);
});

test('a query for tags asks for no component', () => {
  const entity = spawn().addTag('car');
  expect([...world.queryManager.createQuery({ tags: { all: ['car'] } }).entitiesSet]).toEqual([entity]);
});

test('observables and emitters keep even the same listener each time', () => {
  const listener = vi.fn();
  const notify = vi.fn();
  const handler = vi.fn();
  six(() => [active().entityAdded$.subscribe(listener), active().entityAdded$.register({ notify })]);
  const entity = spawn();
  six(() => entity.on('hit', handler));
  entity.emit('hit');
  expect([listener, notify, handler].map(({ mock }) => mock.calls.length)).toEqual([6, 6, 6]);
});

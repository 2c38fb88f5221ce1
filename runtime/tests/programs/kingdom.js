// A world with something of every kind that a save holds. fixtures/saves/format-1.tenet is `found().world.save()`.
import * as ecs from 'tenet-ecs';

const { array, component, descriptor, Engine, entityId, entityView, f32, f64, optional, str, write } = ecs;
const { bool, i8, i16, i32, u8, u16, u32 } = ecs;

export const Sizes = component('Sizes', { f32, f64, i8, i16, i32, u8, u16, u32 });
export const Person = component('Person', {
  name: str,
  awake: bool,
  liege: entityId,
  mood: ecs.oneOf('calm', 'cross'),
  at: array(f32, 2),
  bag: ecs.object(() => ({})),
});
const Crown = component('Crown', {}, { exclusive: true });
const Court = ecs.group('Court', { morale: f32 });
const Treasury = ecs.singleton('Treasury', { gold: f64 });
const Tax = ecs.event('Tax', { from: entityId, gold: f64 });
const Subject = descriptor('Subject', [Person, Sizes]);
const People = entityView({ person: write(Person), crown: optional(Crown) });
const Everyone = entityView({
  person: Person,
  sizes: optional(Sizes),
  crown: optional(Crown),
  court: optional(Court),
  disabled: optional(ecs.Disabled),
});
const ByName = ecs.uniqueIndex(People, ({ person }) => person.name);

/** Runs first, so that what it reacts to is still pending between frames. */
class CensusEngine extends Engine {
  #born = this.added(People);
  #dead = this.removed(People);
  #moved = this.changed(People);
  #treasury = this.use(write(Treasury));
  _ = this.on(Tax, ({ gold }) => (this.#treasury.gold += gold));
  update() {
    for (const rows of [this.#born, this.#dead, this.#moved])
      for (const { id, person } of rows)
        this.#treasury.gold = (this.#treasury.gold * 3 + id + person.at[0]) % 9973;
  }
}

class LifeEngine extends Engine {
  #people = this.query(People);
  #treasury = this.use(Treasury);
  #taxes = this.sender(Tax);
  start() {
    this.entities.build(Subject, Person({ name: 'founder' }));
  }
  fixedUpdate() {
    for (const { id, person, crown } of this.#people) {
      person.at[0] += id % 3;
      if (!crown && (id + this.#treasury.gold) % 7 === 0) this.entities.destroy(id);
    }
  }
  update() {
    const { gold } = this.#treasury;
    const id = this.entities.build(Subject, Person({ name: `${gold}/${this.#people.ids()}` }));
    this.#taxes.send({ from: id, gold: 1 });
  }
}

export const newWorld = () =>
  new ecs.World({ engines: [new CensusEngine(), new LifeEngine()], fixedStep: 0.4 });

export function found() {
  const world = newWorld();
  const { entities } = world;
  world.update(0.1);
  const sizes = { f32: 0.5, f64: 0.1, i8: -8, i16: -300, i32: -7e4, u8: 255, u16: 6e4, u32: 4e9 };
  const bag = {
    list: [1, undefined, NaN, -0],
    map: new Map([['k', new Set([2n])]]),
    on: new Date(5),
    raw: Int8Array.of(-1),
  };
  const page = entities.build(Subject, Person({ name: 'pâge \ud800', mood: 'cross', at: [1, 2] }), Court);
  const cook = entities.build(Subject, Person({ name: 'cook', bag }), Sizes(sizes), Court);
  const queen = entities.build(Subject, Person({ name: 'queen', awake: true }), Crown);
  world.query(People).get(page).person.liege = queen;
  entities.remove(queen, Sizes);
  entities.disable(cook);
  entities.destroy(2);
  world.use(ecs.Hierarchy).setParent(page, queen);
  world.use(ecs.Hierarchy).setParent(cook, queen, 0);
  world.use(write(Court)).shared.morale = 3;
  world.use(Tax).send({ from: page, gold: 40 });
  return { world, page, cook, queen };
}

/** All that can be seen of a world, in order. */
export function survey(world) {
  const copy = (data) => data && structuredClone(data.toJSON());
  const tree = world.use(ecs.Hierarchy);
  const rows = Array.from(world.query(Everyone), ({ id, person, sizes, crown, court, disabled }) => ({
    id,
    person: { ...copy(person), at: [...person.at] },
    sizes: copy(sizes),
    tags: [crown, court, disabled].map(Boolean),
    children: tree.childrenOf(id),
  }));
  return {
    rows,
    gold: world.use(Treasury).gold,
    morale: world.use(Court).shared.morale,
    queen: world.use(ByName).id('queen'),
  };
}

export function play(world, frames) {
  for (let frame = 0; frame < frames; frame++) world.update(0.3);
  return world;
}

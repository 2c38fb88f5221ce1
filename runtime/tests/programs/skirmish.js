// Touches every mechanism, and prints a story that must not depend on how the program is built or run.
import * as ecs from 'tenet-ecs';

const { array, bool, component, Engine, entityId, entityView, f32, oneOf, write } = ecs;

const Unit = component('Unit', {
  health: f32(3),
  at: array(f32, 2),
  mood: oneOf('calm', 'hurt'),
  armed: bool,
});
const Sprite = ecs.implemented('Sprite');
const Reds = ecs.group('Reds');
const Score = ecs.singleton('Score', { points: f32 });
const Hit = ecs.event('Hit', { target: entityId });
const Damage = ecs.step('Damage', { target: entityId }, ['alive', 'dead']);
const Die = ecs.step('Die', { target: entityId });
const Units = entityView({ unit: write(Unit), sprite: ecs.optional(Sprite) });
const ByMood = ecs.index(Units, ({ unit }) => unit.mood);
const Soldier = ecs.descriptor('Soldier', [Units]);
const story = [];

// Two classes with one name, as a minifier makes them.
const attack = new (class Same extends Engine {
  #units = this.query(Units);
  #hits = this.sender(Hit);
  #tasks = this.use(ecs.Tasks);
  start() {
    this.#tasks.run(this.#volley());
  }
  *#volley() {
    for (;;) {
      this.#hits.send({ target: this.#units.first()?.id });
      yield* ecs.wait.frames(1);
    }
  }
})();

const defence = new (class Same extends Engine {
  #units = this.query(Units);
  #changed = this.changed(Units);
  #fallen = this.removed(Units);
  #damage = this.sender(Damage);
  #score = this.use(write(Score));
  constructor() {
    super();
    this.on(Hit, (hit) => this.#damage.send(hit));
    this.on(Die, ({ target }) => this.entities.destroy(target));
    this.on(Damage, ({ target }) => {
      const { unit } = this.#units.get(target);
      Object.assign(unit, { mood: 'hurt', armed: true, health: unit.health - 1 });
      unit.at[1]++;
      return unit.health ? 'alive' : 'dead';
    });
  }
  lateUpdate() {
    this.#changed.each(({ id, unit }) => story.push(`${id} has ${unit.health}`));
    for (const { id, unit, sprite } of this.#fallen) {
      story.push(`${id} fell at ${unit.at} ${unit.mood} ${unit.armed} ${sprite?.name}`);
      this.#score.points++;
    }
  }
})();

const combat = ecs.sequencer('Combat').after(Damage, { dead: Die });
const world = new ecs.World({ engines: [ecs.feature('Battle', [attack, defence, combat])] });
const layers = new ecs.Layers();
layers.add(world);
const [captain, squire] = [1, 2].map((x) => world.entities.build(Soldier, Reds, Unit({ at: [x, 0] })));
world.entities.add(squire, Sprite({ name: 'squire' }));
world.entities.build(Soldier, Reds);
world.use(ecs.Hierarchy).setParent(squire, captain);
for (let frame = 0; frame < 4; frame++) layers.update(1);
story.push(
  `score ${world.use(Score).points}, hurt ${world.use(ByMood).ids('hurt')}, reds ${world.use(Reds).count}`,
);
layers.dispose();
console.log(story.join('\n'));

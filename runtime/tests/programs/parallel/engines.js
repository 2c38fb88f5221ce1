import * as tenet from 'tenet-ecs';

const { array, bool, component, entityId, entityView, f32, f64, oneOf, optional, singleton, u8, write } =
  tenet;

export const Body = component('Body', {
  x: f32,
  trail: array(f32, 2),
  far: bool,
  side: oneOf('left', 'right'),
});
export const Speed = component('Speed', { value: f64 });
export const Leader = component('Leader', { id: entityId });
export const Heavy = component('Heavy');
export const Wind = singleton('Wind', { force: f32, gusts: array(f32, 4) });
/** Which thread wrote the row. The only data here that depends on the pool. */
export const Stamp = component('Stamp', { byWorker: bool });
/** What `StampEngine` is to do besides. */
export const Orders = singleton('Orders', {
  fault: oneOf('none', 'throw', 'misuse', 'exit', 'hang'),
  ms: u8,
});

export const BodyView = entityView({ body: write(Body), speed: Speed, leader: optional(Leader) });
export const StampView = entityView({ stamp: write(Stamp) });

export class ChaseEngine extends tenet.ParallelEngine {
  #bodies = this.query(BodyView);
  #leaders = this.query(entityView({ speed: Speed }, { with: [Heavy] }));
  #wind = this.use(Wind);

  update(dt) {
    let pull = 0;
    for (const { speed } of this.#leaders) pull = pull * 0.5 + speed.value;
    for (const { id, body, speed, leader } of this.#bodies) {
      const lead = this.#leaders.get(leader?.id)?.speed.value ?? 0;
      body.trail[id % 2] = body.x;
      body.x += Math.sin(speed.value + lead + pull) * dt + this.#wind.force + this.#wind.gusts[id % 4];
      body.far = body.x > 3;
      body.side = body.x < 1 ? 'left' : 'right';
    }
  }
}

export class DragEngine extends tenet.ParallelEngine {
  #bodies = this.query(entityView({ speed: write(Speed), body: Body }, { without: [Heavy] }));

  fixedUpdate(dt) {
    for (const { count, ids, speed, body } of this.#bodies.chunks()) {
      for (let i = 0; i < count; i++) speed.value[i] += (body.trail[i * 2 + 1] + (ids[i] % 3)) * dt;
    }
  }
}

let isWorker = false;
export const becomeWorker = () => void (isWorker = true);

export class StampEngine extends tenet.ParallelEngine {
  #rows = this.query(StampView);
  #orders = this.use(Orders);

  update() {
    const { fault, ms } = this.#orders;
    // The world's own thread dawdles, so that workers get some of the blocks.
    for (const end = performance.now() + ms; !isWorker && performance.now() < end;);
    for (const { stamp } of this.#rows) {
      stamp.byWorker = isWorker;
      while (isWorker && fault === 'hang') stamp.byWorker = !stamp.byWorker;
    }
    if (!isWorker) return;
    if (fault === 'throw') throw new RangeError('out of range');
    if (fault === 'misuse') this.entities.destroy(1);
    if (fault === 'exit') process.exit(3);
  }
}

export const engines = [ChaseEngine, DragEngine, StampEngine];

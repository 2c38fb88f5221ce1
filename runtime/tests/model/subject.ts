// The real runtime, set up to match the reference. It takes the module, so that a test can load it twice.
import { DESCRIPTORS, VIEWS } from './reference.ts';

export function defineSubject(ecs) {
  const { component, entityView, optional, write } = ecs;
  const parts = {
    A: component('A', { n: ecs.f32(1), at: ecs.array(ecs.u8, 2) }),
    B: component('B', { name: ecs.str, n: ecs.i16(2) }),
    Crown: component('Crown', { n: ecs.u8(3) }, { exclusive: true }),
    Tag: component('Tag'),
    Red: ecs.group('Red'),
    Blue: ecs.group('Blue'),
    Disabled: ecs.Disabled,
  };
  const resolve = (names) => names?.map((name) => parts[name]);
  const descriptors = DESCRIPTORS.map((names, k) => ecs.descriptor(`Kind${k}`, resolve(names)));
  const views = VIEWS.map((view) =>
    entityView(
      Object.fromEntries([
        ...view.terms.map((name) => [name, parts[name]]),
        ...(view.optional ?? []).map((name) => [name, optional(parts[name])]),
      ]),
      { with: resolve(view.with), without: resolve(view.without), anyOf: resolve(view.anyOf) },
    ),
  );
  const writers = Object.fromEntries(
    ['A', 'B', 'Crown'].map((name) => [
      name,
      entityView({ data: write(parts[name]), off: optional(ecs.Disabled) }),
    ]),
  );
  const Tally = ecs.singleton('Tally', { n: ecs.f64 });
  const Ping = ecs.event('Ping', { n: ecs.u8 });
  const ByA = ecs.index(views[0], ({ A }) => A.n || undefined);
  const BySum = ecs.index(views[2], ({ A, B }) => B.n + (A?.n ?? 0));
  const ByIdAndA = ecs.uniqueIndex(views[1], ({ id, A }) => id * 10 + A.n);

  const show = (row, k) => `${row.id}:${VIEWS[k].shown.map((name) => row[name] && (row[name].n ?? true))}`;
  const showAll = (rows, k) => Array.from(rows, (row) => show(row, k)).sort();

  class Actor extends ecs.Engine {
    script;
    tally = this.use(write(Tally));
    handler = this.on(Ping, ({ n }) => (this.tally.n = (this.tally.n * 31 + n) % 1009));
    update() {
      const { script } = this;
      this.script = undefined;
      script?.();
    }
  }

  class Watcher extends ecs.Engine {
    looking = false;
    seen;
    reactions = views.map((view) => [
      this.added(view),
      this.removed(view),
      this.changed(view),
      this.changed(view, { anyWrite: true }),
    ]);
    update() {
      if (this.looking) this.seen = this.reactions.map((list, k) => list.map((rows) => showAll(rows, k)));
      this.looking = false;
    }
  }

  function create(development) {
    const [actor, ...watchers] = [new Actor(), new Watcher(), new Watcher()];
    const world = new ecs.World({ engines: [watchers[0], actor, watchers[1]], development });
    const [tree, tasks, pings, byA, bySum, unique] = [
      ecs.Hierarchy,
      ecs.Tasks,
      Ping,
      ByA,
      BySum,
      ByIdAndA,
    ].map((mechanism) => world.use(mechanism));
    return { world, actor, watchers, tree, tasks, pings, byA, bySum, unique };
  }

  return { parts, descriptors, views, writers, show, showAll, create };
}

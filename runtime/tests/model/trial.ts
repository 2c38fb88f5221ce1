import { equal, ok } from 'node:assert/strict';
import { DEFAULTS, DESCRIPTORS, matches, Reference, rowOf, VIEWS } from './reference.ts';

function codeOf(work) {
  try {
    work();
  } catch (error) {
    if (error.name !== 'TenetError') throw error;
    return error.code;
  }
}

/** Does the same to the runtime and to the reference, and compares them. */
export class Trial {
  model = new Reference();
  tasks = [];
  saved;

  constructor(subject, development) {
    this.subject = subject;
    this.development = development;
    this.real = subject.create(development);
  }

  step({ operations, inEngine, snapshot, looks }) {
    if (inEngine) this.#inEngine(operations);
    else for (const operation of operations) this.#atOnce(operation);
    this.#snapshot(snapshot);
    this.#compareData();
    this.#compareFrame(looks);
  }

  #atOnce(operation) {
    let change;
    const code = codeOf(() => this.#perform(operation, (later) => (change = later)));
    equal(code, change?.());
  }

  #inEngine(operations) {
    const changes = [];
    this.real.actor.script = () => {
      for (const operation of operations) this.#perform(operation, (later) => changes.push(later));
    };
    const code = codeOf(() => this.real.world.update(1));
    equal(code, changes.map((change) => change()).find(Boolean));
  }

  /** `defer` takes the reference's side of a structural change, which may give the code of an expected error. */
  #perform({ type, first, second, name, n }, defer) {
    const { model, subject } = this;
    const { world, tree, tasks, pings } = this.real;
    const { entities } = world;
    const { ids } = model.state;
    const [id, other] = [first, second].map((k) => ids.at(-1 - (k % ids.length)) ?? 999_999);
    const part = subject.parts[name];
    const value = DEFAULTS[name] && second % 2 ? { n } : undefined;
    const refused = (work) => equal(codeOf(work), 'dead-entity');

    if (type === 'build') {
      const kind = first % DESCRIPTORS.length;
      const built = entities.build(subject.descriptors[kind], value ? part(value) : part);
      ok(!ids.includes(built) && entities.isAlive(built));
      ids.push(built);
      defer(() => model.build(built, [...DESCRIPTORS[kind], name], { [name]: value }));
    } else if (type === 'destroy') {
      defer(() => model.destroy(id));
      entities.destroy(id);
    } else if (type === 'add') {
      if (!entities.isAlive(id)) return refused(() => entities.add(id, part));
      defer(() => model.add(id, name, value));
      entities.add(id, value ? part(value) : part);
    } else if (type === 'remove') {
      defer(() => model.remove(id, name));
      entities.remove(id, part);
    } else if (type === 'write' && DEFAULTS[name]) {
      const row = world.query(subject.writers[name]).get(id);
      equal(!!row, !!model.get(id)?.[name]);
      if (!row) return;
      row.data.n = n;
      model.write(id, name, { n });
      this.#compareIndexes();
    } else if (type === 'parent') {
      const parent = n ? other : undefined;
      if (![id, parent ?? id].every((one) => entities.isAlive(one)))
        return refused(() => tree.setParent(id, parent));
      const position = n < 3 ? n - Math.sign(n) : undefined;
      defer(() => model.setParent(id, parent, position));
      tree.setParent(id, parent, position);
    } else if (type === 'group') {
      const members = [...model.state.entities].filter(([, entity]) => entity.Red).map(([member]) => member);
      const change = ['destroy', 'disable', 'enable'][n % 3];
      const method = { destroy: 'destroy', disable: 'add', enable: 'remove' }[change];
      defer(() => members.sort((a, b) => a - b).forEach((member) => model[method](member, 'Disabled')));
      world.use(subject.parts.Red)[change]();
    } else if (type === 'event') {
      pings.send({ n });
      model.state.tally = (model.state.tally * 31 + n) % 1009;
    } else if (type === 'task' && entities.isAlive(id)) {
      const task = tasks.run(
        function* () {
          for (;;) yield;
        },
        { entity: id },
      );
      this.tasks.push({ task, id });
    }
  }

  #snapshot(snapshot) {
    if (snapshot === 'save' || snapshot === 'move')
      this.saved = { bytes: this.real.world.save(), state: structuredClone(this.model.state) };
    if (!this.saved || (snapshot !== 'load' && snapshot !== 'move')) return;
    if (snapshot === 'move') {
      this.real.world.dispose();
      this.real = this.subject.create(this.development);
    }
    this.real.world.load(this.saved.bytes);
    this.model.state = structuredClone(this.saved.state);
    ok(this.tasks.splice(0).every(({ task }) => task.state === 'stopped'));
    ok(!Buffer.compare(this.real.world.save(), this.saved.bytes), 'saving again gives the same bytes');
  }

  #compareData() {
    const { model, subject } = this;
    const { world, tree } = this.real;
    VIEWS.forEach((view, k) => {
      const query = world.query(subject.views[k]);
      const rows = model.rows(view).map(([id, entity]) => rowOf(view, id, entity));
      equal(query.count, rows.length);
      equal(subject.showAll(query, k).join(), rows.sort().join());
      for (const id of model.state.ids) equal(!!query.get(id), matches(view, model.get(id)));
    });
    const parents = new Map(
      [...model.state.children].flatMap(([id, all]) => all.map((child) => [child, id])),
    );
    for (const id of model.state.ids) {
      equal(world.entities.isAlive(id), !!model.get(id));
      equal(tree.parentOf(id), parents.get(id));
      equal(String(tree.childrenOf(id)), String(model.childrenOf(id)));
    }
    for (const { task, id } of this.tasks) equal(task.state, model.get(id) ? 'running' : 'stopped');
    this.#compareIndexes();
  }

  #compareIndexes() {
    const { byA, bySum, unique } = this.real;
    const [withA, withBoth, withB] = VIEWS.slice(0, 3).map((view) => this.model.rows(view));
    const idsOf = (rows, test) =>
      String(
        rows
          .filter(([, entity]) => test(entity))
          .map(([id]) => id)
          .sort((a, b) => a - b),
      );
    for (let key = 0; key <= 8; key++) {
      equal(
        String(byA.ids(key)),
        idsOf(withA, ({ A }) => key && A.n === key),
      );
      equal(
        String(bySum.ids(key)),
        idsOf(withB, ({ A, B }) => B.n + (A?.n ?? 0) === key),
      );
    }
    for (const [id, { A }] of withA) {
      equal(unique.id(id * 10 + A.n), withBoth.some(([other]) => other === id) ? id : undefined);
      equal(unique.id(id * 10 + A.n + 1), undefined);
    }
  }

  /** The first watcher looks after each step. The second lets things gather. */
  #compareFrame(secondLooks) {
    const { world, watchers, actor } = this.real;
    const looking = secondLooks ? watchers : watchers.slice(0, 1);
    for (const watcher of looking) watcher.looking = true;
    world.update(1);
    looking.forEach(({ seen }, k) => equal(JSON.stringify(seen), JSON.stringify(this.model.react(k))));
    equal(actor.tally.n, this.model.state.tally);
  }
}

// What the runtime should do, written as naively as possible. Its state is plain data, so a save is a clone.

export const VIEWS = [
  { terms: ['A'] },
  { terms: ['A', 'B'], without: ['Tag'] },
  { terms: ['B'], optional: ['A'], anyOf: ['Tag', 'Red'] },
  { terms: ['Crown'], optional: ['B'] },
  { terms: [], optional: ['A', 'Disabled'] },
  { terms: ['A'], with: ['Blue'] },
];
export const DEFAULTS = { A: { n: 1 }, B: { n: 2 }, Crown: { n: 3 } };
export const DESCRIPTORS = [[], ['A'], ['A', 'B'], ['B', 'Tag']];

for (const view of VIEWS) {
  view.shown = [...view.terms, ...(view.optional ?? [])];
  view.required = [...view.terms, ...(view.with ?? [])];
}

const without = (entity, name) => Object.fromEntries(Object.entries(entity).filter(([key]) => key !== name));
const emptyNotes = () => ({
  added: new Set(),
  removed: [],
  before: new Map(),
  forced: new Set(),
  written: new Set(),
});

export const rowOf = (view, id, entity) =>
  `${id}:${view.shown.map((name) => entity[name] && (entity[name].n ?? true))}`;

export function matches(view, entity) {
  const has = (name) => name in entity;
  return (
    !!entity &&
    view.required.every(has) &&
    !view.without?.some(has) &&
    (view.anyOf?.some(has) ?? true) &&
    (!has('Disabled') || view.shown.includes('Disabled'))
  );
}

export class Reference {
  state = {
    entities: new Map(),
    children: new Map(),
    ids: [],
    tally: 0,
    /** For each of two watchers, for each view. */
    notes: [VIEWS.map(emptyNotes), VIEWS.map(emptyNotes)],
  };

  get(id) {
    return this.state.entities.get(id);
  }

  rows(view) {
    return [...this.state.entities].filter(([, entity]) => matches(view, entity));
  }

  build(id, names, values) {
    if (names.includes('Crown')) this.#uncrown();
    this.#become(id, Object.fromEntries(names.map((name) => [name, values[name] ?? DEFAULTS[name] ?? {}])));
  }

  add(id, name, value?) {
    if (!this.get(id)) return;
    if (this.get(id)[name]) return value && this.write(id, name, value);
    if (name === 'Crown') this.#uncrown();
    const entity = { ...this.get(id), [name]: value ?? DEFAULTS[name] ?? {} };
    this.#become(id, without(entity, { Red: 'Blue', Blue: 'Red' }[name]));
  }

  remove(id, name) {
    if (this.get(id)) this.#become(id, without(this.get(id), name));
  }

  write(id, name, value) {
    const entity = this.get(id);
    this.#eachNotes((view, notes) => {
      if (!matches(view, entity) || !view.shown.includes(name)) return;
      notes.written.add(id);
      if (!notes.before.has(id)) notes.before.set(id, rowOf(view, id, entity));
    });
    this.state.entities.set(id, { ...entity, [name]: value });
  }

  destroy(id) {
    if (!this.get(id)) return;
    this.setParent(id, undefined);
    this.#become(id, undefined);
    for (const child of this.childrenOf(id)) this.destroy(child);
  }

  childrenOf(id) {
    return this.state.children.get(id) ?? [];
  }

  parentOf(id) {
    return [...this.state.children].find(([, children]) => children.includes(id))?.[0];
  }

  /** Gives the code of the error, if there should be one. */
  setParent(child, parent, position = Infinity) {
    if (!this.get(child) || (parent && !this.get(parent))) return;
    for (let id = parent; id; id = this.parentOf(id)) if (id === child) return 'hierarchy-cycle';
    const old = this.parentOf(child);
    if (old)
      this.state.children.set(
        old,
        this.childrenOf(old).filter((id) => id !== child),
      );
    if (parent) this.state.children.set(parent, this.childrenOf(parent).toSpliced(position, 0, child));
  }

  /** What a watcher's reactions hold. Reading empties them. */
  react(watcher) {
    return VIEWS.map((view, k) => {
      const { added, removed, before, forced, written } = this.state.notes[watcher][k];
      this.state.notes[watcher][k] = emptyNotes();
      const row = (id) => rowOf(view, id, this.get(id));
      const differing = [...before].filter(([id, old]) => old !== row(id)).map(([id]) => id);
      const rows = (...ids) => [...new Set(ids)].map(row).sort();
      return [rows(...added), removed.sort(), rows(...forced, ...differing), rows(...forced, ...written)];
    });
  }

  #uncrown() {
    for (const [id, entity] of this.state.entities) if (entity.Crown) this.remove(id, 'Crown');
  }

  #become(id, entity) {
    const old = this.get(id);
    this.#eachNotes((view, notes) => {
      const [was, is] = [matches(view, old), matches(view, entity)];
      if (is && !was) notes.added.add(id);
      if (is && was && view.shown.some((name) => !old[name] !== !entity[name])) notes.forced.add(id);
      if (is || !was) return;
      notes.removed.push(rowOf(view, id, old));
      for (const list of [notes.added, notes.before, notes.forced, notes.written]) list.delete(id);
    });
    if (entity) this.state.entities.set(id, entity);
    else this.state.entities.delete(id);
  }

  #eachNotes(visit) {
    for (const watcher of this.state.notes) VIEWS.forEach((view, k) => visit(view, watcher[k]));
  }
}

import type { Layout } from '../component/layout.ts';
import type { Link } from '../engine/link.ts';
import { fail } from '../errors.ts';
import type { View } from '../view/view.ts';
import { SplitQuery } from './split-query.ts';

export const PHASES = ['fixedUpdate', 'update', 'lateUpdate'] as const;

export const workloads = new WeakMap<object, Workload>();

/** What one parallel engine has declared, and how to run a block of its rows on this thread. */
export class Workload {
  readonly link: Link;
  readonly singletons: Layout[] = [];
  /** The engine's own methods, in the order of `PHASES`. */
  methods: (((dt: number) => void) | undefined)[] = [];
  split!: SplitQuery;
  inBlock = false;

  constructor(link: Link) {
    this.link = link;
    if (link.engine!.constructor.length) {
      this.refuse('take constructor arguments, which workers lack', 'Put the values in a singleton');
    }
  }

  /** Every component that its views mention, in an order that all threads agree on. */
  get components(): Layout[] {
    const all = this.link.views.flatMap((view) => [view.layouts, view.required, view.excluded, view.anyOf]);
    return [...new Set(all.flat())];
  }

  /** Equal on two threads if they declare the same. Class names would not survive minifying. */
  get signature(): string {
    const shapeOf = ({ name, keys, codecs }: Layout): unknown => [
      name,
      keys,
      codecs.map(({ kind, arrayType, width, options }) => [kind, arrayType?.name, width, options]),
    ];
    const views = this.link.views.map(({ resolved, required, excluded, anyOf }) => [
      resolved.map(({ key, layout, writable }) => [key, shapeOf(layout), writable]),
      [required, excluded, anyOf].map((list) => list.map(({ name }) => name)),
    ]);
    return JSON.stringify([views, this.singletons.map(shapeOf)]);
  }

  refuse(what: string, remedy = 'Do that in an ordinary Engine'): never {
    return fail('not-parallel', `${this.link.name} is a ParallelEngine, so it cannot ${what}. ${remedy}.`);
  }

  /** Gives the query for a view that writes. */
  addView(view: View): SplitQuery | undefined {
    for (const layout of view.layouts) this.#checkNumeric(layout);
    if (!view.resolved.some(({ writable }) => writable)) return undefined;
    if (this.split) this.refuse('write through two queries', 'Make it two engines');
    return (this.split = new SplitQuery(this, view));
  }

  addSingleton(layout: Layout): void {
    this.#checkNumeric(layout);
    this.singletons.push(layout);
  }

  /** Checks what can be checked only when all is declared. */
  seal(): void {
    const engine = this.link.engine!;
    if (engine.start || engine.stop) this.refuse('have start or stop');
    if (!this.split) this.refuse('do without a query that has a write term', 'Declare one');
    const own = this.split.view;
    const others = [...this.link.views];
    others.splice(others.indexOf(own), 1);
    for (const other of others.filter((view) => !excludes(view, own) && !excludes(own, view))) {
      const raced = own.resolved.find(({ layout, writable }) => writable && other.layouts.includes(layout));
      if (raced) {
        this.refuse(
          `read other entities' ${raced.layout.name} while it writes that`,
          'Write to a second component, and copy it back in another engine',
        );
      }
    }
    this.methods = PHASES.map((phase) => engine[phase]);
  }

  runBlock(phase: number, dt: number, block: number): void {
    const { loops } = this.link.state;
    this.split.select(block);
    this.inBlock = true;
    try {
      this.methods[phase]!.call(this.link.engine, dt);
    } finally {
      this.inBlock = false;
      while (loops.length) loops.pop()!.interrupt();
    }
  }

  #checkNumeric({ name, keys, codecs, isImplemented }: Layout): void {
    const k = codecs.findIndex(({ arrayType }) => !arrayType);
    if (k < 0) return;
    this.refuse(
      `see ${isImplemented ? name : `${name}.${keys[k]}`}, because threads share only numbers`,
      'Keep the numbers in a component of their own',
    );
  }
}

function excludes({ excluded }: View, { required }: View): boolean {
  return excluded.some((layout) => required.includes(layout));
}

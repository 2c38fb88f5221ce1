/** Something that a computation can depend on: a file, a directory, or another computation. */
export class Cell {
  readers: Set<Computation> | undefined;
}

class Computation extends Cell {
  sources: Cell[] = [];
  value: unknown;
  running = true;
  /** The shallowest running computation whose unfinished result this one saw. */
  cycleDepth = Infinity;

  constructor(
    readonly table: Table,
    readonly key: unknown,
    readonly depth: number,
  ) {
    super();
  }
}

export type Table = Map<unknown, Computation>;

/** Chains of aliases, calls or base classes longer than this count as unknown, which bounds the stack. */
const MAX_DEPTH = 120;

/** Remembers results with what they read, so that a change drops only the results that depend on it. */
export class Tracker {
  /** Whether what each result reads is noted. Without that, nothing can be dropped. */
  isLinking = true;
  #current: Computation | undefined;
  #depth = 0;
  readonly #provisional: Computation[] = [];

  readonly #checks = new Set<() => void>();
  #isSettling = false;

  /** Runs `check` when the next question is asked, by which time a batch of changes is complete. */
  beforeNextQuestion(check: () => void): void {
    this.#checks.add(check);
  }

  settle(): void {
    if (this.#checks.size === 0 || this.#depth > 0 || this.#isSettling) return;
    this.#isSettling = true;
    try {
      for (const check of this.#checks) {
        this.#checks.delete(check);
        check();
      }
    } finally {
      this.#isSettling = false;
    }
  }

  read(cell: Cell): void {
    if (this.#current && this.isLinking) link(cell, this.#current);
  }

  invalidate(cell: Cell): void {
    const pending = [...(cell.readers ?? [])];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const reader of next.readers ?? []) pending.push(reader);
      next.readers = undefined;
      discard(next);
    }
  }

  untracked<T>(run: () => T): T {
    const outer = this.#current;
    this.#current = undefined;
    try {
      return run();
    } finally {
      this.#current = outer;
    }
  }

  /** A result that is known and final. Most questions end here, and need not make a closure for `compute`. */
  recall(table: Table, key: unknown): { readonly value: unknown } | undefined {
    this.settle();
    const known = table.get(key);
    if (!known || known.running || known.cycleDepth !== Infinity) return undefined;
    this.read(known);
    return known;
  }

  /** A computation that reaches itself gets `fallback`. */
  compute<T>(table: Table, key: unknown, run: () => T, fallback: T): T {
    this.settle();
    const known = table.get(key);
    if (known?.running) return this.#cutShort(known.depth, fallback);
    if (!known && this.#depth >= MAX_DEPTH) return this.#cutShort(1, fallback);

    const computation = known ?? this.#run(new Computation(table, key, this.#depth), run);
    this.read(computation);
    return this.#cutShort(computation.cycleDepth, computation.value as T);
  }

  #cutShort<T>(depth: number, value: T): T {
    if (this.#current && depth < this.#current.cycleDepth) this.#current.cycleDepth = depth;
    return value;
  }

  #run(computation: Computation, run: () => unknown): Computation {
    const outer = this.#current;
    const mark = this.#provisional.length;
    computation.table.set(computation.key, computation);
    this.#current = computation;
    this.#depth++;
    try {
      computation.value = run();
    } catch (error) {
      for (const unfinished of [computation, ...this.#provisional.splice(mark)]) discard(unfinished);
      throw error;
    } finally {
      this.#current = outer;
      this.#depth--;
    }
    computation.running = false;
    if (computation.cycleDepth < computation.depth) this.#provisional.push(computation);
    else this.#closeCycle(computation, mark);
    return computation;
  }

  /** Results inside a cycle depend on where it was entered. Keeping them would make answers depend on order. */
  #closeCycle(head: Computation, mark: number): void {
    head.cycleDepth = Infinity;
    while (this.#provisional.length > mark) {
      const member = this.#provisional.pop()!;
      for (const source of member.sources) link(source, head);
      discard(member);
    }
  }
}

function link(source: Cell, reader: Computation): void {
  const readers = (source.readers ??= new Set());
  if (readers.size !== readers.add(reader).size) reader.sources.push(source);
}

function discard(computation: Computation): void {
  if (computation.table.get(computation.key) === computation) computation.table.delete(computation.key);
  for (const source of computation.sources) source.readers?.delete(computation);
  computation.sources = [];
}

import type ts from 'typescript';
import { entryIn } from '../files/lists.ts';
import { Step, type Outcome } from './step.ts';

/** The end of a path, or `undefined` where none arrives. */
export type End = Step | undefined;

/** A statement or a function that jumps can leave, with the paths that have done so. */
export interface Exits {
  readonly node: ts.Node;
  readonly breaks: End[];
  readonly continues: End[];
}

/** A jump that waits for a `finally` block. */
interface Detour {
  readonly from: End;
  readonly exits: Exits;
  readonly list: End[];
}

/** Lays steps along paths. It knows jumps, and nothing of syntax. */
export class Paths {
  readonly steps: Step[] = [new Step(0, [])];
  readonly byNode = new Map<ts.Node, Step>();
  readonly byTest = new Map<ts.Node, Step[]>();
  now: End = this.steps[0];
  /** In a `try` with a `catch`: the points from which a throw can come. */
  throws: End[] | undefined;
  readonly #open: (Exits | Detour[])[] = [];

  #add(ends: readonly End[], node?: ts.Node, outcome?: Outcome): End {
    const predecessors = ends.filter((end) => end !== undefined);
    if (predecessors.length === 0) return undefined;
    const step = new Step(this.steps.length, predecessors, node, outcome);
    this.steps.push(step);
    return step;
  }

  pass(node: ts.Node): void {
    const step = (this.now = this.#add([this.now], node));
    if (!step) return;
    const known = this.byNode.get(node);
    if (known) [step.twin, known.twin] = [known.twin, step];
    else this.byNode.set(node, step);
  }

  decide(ends: readonly End[], test: Outcome['test'], isTruthy: boolean): End {
    const step = this.#add(ends, undefined, { test, isTruthy });
    if (step) entryIn(this.byTest, test, () => []).push(step);
    return step;
  }

  join(ends: readonly End[]): End {
    return (this.now = this.#add(ends));
  }

  /** Runs `lay` with `node` open to jumps. */
  inside(node: ts.Node, lay: () => void): Exits {
    const exits: Exits = { node, breaks: [], continues: [] };
    this.#open.push(exits);
    lay();
    this.#open.pop();
    return exits;
  }

  /** Ends the path at the innermost open node that fits. Broken code may have none. */
  jump(kind: 'breaks' | 'continues', fits: (node: ts.Node) => boolean): void {
    const exits = this.#open.findLast((one): one is Exits => !Array.isArray(one) && fits(one.node));
    if (exits) this.#send({ from: this.now, exits, list: exits[kind] });
    this.now = undefined;
  }

  #send(jump: Detour): void {
    const next = this.#open.findLast((one) => one === jump.exits || Array.isArray(one));
    if (Array.isArray(next)) next.push(jump);
    else jump.list.push(jump.from);
  }

  /** Lays `last` after `body`, and once more for the jumps out of it, so that those stay apart from its own end. */
  withFinally(body: () => void, last: () => void): void {
    const detours: Detour[] = [];
    this.#open.push(detours);
    body();
    this.#open.pop();
    last();
    if (detours.length === 0) return;
    const end = this.now;
    this.join(detours.map(({ from }) => from));
    last();
    for (const detour of new Map(detours.map((one) => [one.list, one])).values())
      this.#send({ ...detour, from: this.now });
    this.now = end;
  }
}

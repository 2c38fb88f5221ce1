// The architecture as plain data. `--format json` prints it, and the HTML page runs on it.

/** `file` is relative to the folder in which the command ran, with forward slashes. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Violation extends Place {
  readonly rule: string;
  readonly severity: 'warn' | 'error';
  readonly message: string;
}

export interface GraphNode {
  readonly id: string;
  readonly kind: 'engine' | 'component' | 'event' | 'singleton';
  readonly name: string;
  /** Empty for the project's top. Absent, like `place`, for what the project only knows by name. */
  readonly namespace?: string;
  readonly place?: Place;
  /** The methods by which a frame runs an engine, such as `fixedUpdate`. */
  readonly phases?: readonly string[];
  readonly violations: readonly Violation[];
}

export type Mode = 'read' | 'write' | 'add' | 'remove' | 'send' | 'handle';

/** Data flows from an engine to what it changes or sends, and to an engine from what it reads or handles. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly modes: readonly Mode[];
}

/** The engines of one world or game loop. */
export interface Frame {
  readonly name: string;
  readonly place: Place;
  /** False when priorities or a scheduler can change the written order. */
  readonly isExact: boolean;
  /** Turns count from 1, and keep their numbers in a narrowed graph. */
  readonly steps: readonly { readonly turn: number; readonly engine: string }[];
}

export interface Graph {
  /** Engines in frame order, then the other engines, then data. */
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly frames: readonly Frame[];
  /** Findings in code that belongs to no node. */
  readonly otherViolations: readonly Violation[];
}

export const VERBS: Readonly<Record<Mode, string>> = {
  read: 'reads',
  write: 'writes',
  add: 'adds',
  remove: 'removes',
  send: 'sends',
  handle: 'handles',
};

export function verbsOf({ modes }: GraphEdge): string {
  return modes.map((mode) => VERBS[mode]).join(', ');
}

export function namespaceTitle(namespace: string | undefined): string {
  return namespace === undefined ? '(external)' : namespace || '(top)';
}

/** An engine's turn in the first frame that runs it, such as `3`, or `~3` where the order can change. */
export function turnOf({ frames }: Graph, id: string): string | undefined {
  for (const { steps, isExact } of frames) {
    const step = steps.find(({ engine }) => engine === id);
    if (step) return `${isExact ? '' : '~'}${step.turn}`;
  }
  return undefined;
}

export function byNamespace(nodes: readonly GraphNode[]): [string | undefined, GraphNode[]][] {
  const names = [...new Set(nodes.map(({ namespace }) => namespace))].sort();
  return names.map((name) => [name, nodes.filter(({ namespace }) => namespace === name)]);
}

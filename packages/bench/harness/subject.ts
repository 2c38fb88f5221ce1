/** Work that is measured inside a process of its own. */
export interface Subject {
  /** What a time or a size is divided by, such as the entities that one step visits. */
  readonly units: number;
  readonly step: () => unknown;
  /** Throws unless the data is as it must be after this many steps. */
  verify(steps: number): void | Promise<void>;
}

/** `time` gives nanoseconds a unit, `allocation` bytes a step, and `memory` bytes a unit. */
export type Gauge = 'time' | 'allocation' | 'memory';

/** How a process finds its subject: `module` exports `prepare`, which makes one from `input`. */
export interface Order<Input = unknown> {
  readonly module: string;
  readonly input: Input;
  readonly gauge: Gauge;
}

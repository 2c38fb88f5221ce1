/** A contender that is ready to be measured. */
export interface Runner {
  /** One measurement in the scenario's unit. Less is better. */
  measure(): number | Promise<number>;
  /** Ends it, and throws if the work that was measured gave a wrong result. */
  stop?(): void | Promise<void>;
}

export interface Contender {
  readonly name: string;
  start(): Runner | Promise<Runner>;
}

/** A bound on a contender's figure or, with `to`, on its ratio to the best of those others. */
export interface Target {
  readonly of: string;
  readonly to?: readonly string[];
  readonly atMost: number;
}

export interface Scenario {
  readonly name: string;
  readonly unit: string;
  /** The report's ratios are to the first. */
  readonly contenders: readonly Contender[];
  readonly targets?: readonly Target[];
  /** How often each contender is started afresh, since no two processes compile alike. The default is 1. */
  readonly starts?: number;
  /** Measurements of each contender after each start. The default is 5. */
  readonly rounds?: number;
}

/** By contender, a measurement for each round. */
export type Samples = ReadonlyMap<string, readonly number[]>;

/** What a library puts off until an engine's turn has ended, what it hands out only once, and what it uses again. */
export interface Turns {
  readonly deferral?: Deferral;
  /** Each list of what was added, removed or changed is given once, however much of it code goes through. */
  readonly listsOnce?: {
    /** Each call takes the list, so that a second call gives nothing. Otherwise it lasts for the turn. */
    readonly isTakenByCall?: boolean;
    /** Where such a list is asked for as any query is: the terms that make it one, as keys of the dialect's tables. */
    readonly modifiers?: readonly string[];
  };
  /** Calls that give an iterator, which is empty after one pass, as keys of the dialect's tables. */
  readonly singlePasses?: readonly string[];
  /** What a new entity takes over from a destroyed one: the value that stands for it, the number that it gives as its id. */
  readonly recycles?: readonly ('entity' | 'id')[];
}

/** New entities and components wait for the end of a turn, or of a loop. The lists hold keys of the dialect's tables. */
export interface Deferral {
  /** Calls that give an id at once, and the entity only later. */
  readonly builders: readonly string[];
  /** Calls on a query that give the row of their first argument. */
  readonly lookUps: readonly string[];
  /** Calls whose callback gets a turn of its own. */
  readonly handlers: readonly string[];
}

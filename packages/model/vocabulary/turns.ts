/** What a library puts off until an engine's turn has ended, and what it hands out only once. */
export interface Turns {}

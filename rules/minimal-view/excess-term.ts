import type { Term, View } from '../../packages/model/index.ts';

/** A term that asks for more than any code takes. */
export interface ExcessTerm {
  readonly kind: 'unused' | 'unwritten';
  readonly term: Term;
  /** Absent for an engine's access to a singleton. */
  readonly view?: View;
}

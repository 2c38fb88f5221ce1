import type ts from 'typescript';
import type { Dialect } from '../../packages/model/index.ts';

/** The first use of an entity, or of borrowed data, at a time when it may be gone. */
export interface StaleUse {
  readonly kind: 'entity' | 'row' | 'destroyed';
  readonly node: ts.Node;
  readonly dialect: Dialect;
  /** What came between: `await`, `setTimeout`, or the call that destroys. */
  readonly after: string;
}

/** What went wrong. Each code is stable, and docs/errors.md gives its remedy. */
export type TenetErrorCode =
  | 'damaged-save'
  | 'dead-entity'
  | 'disposed-world'
  | 'duplicate-key'
  | 'endless-chain'
  | 'engine-failed'
  | 'engine-reused'
  | 'hierarchy-cycle'
  | 'interrupted-loop'
  | 'invalid-argument'
  | 'invalid-definition'
  | 'invalid-value'
  | 'late-declaration'
  | 'missing-implementor'
  | 'newer-save'
  | 'no-world'
  | 'not-parallel'
  | 'read-only'
  | 'save-mismatch'
  | 'stale-row'
  | 'task-failed'
  | 'unsavable'
  | 'worker-failed'
  | 'world-busy';

/** Thrown on misuse of the runtime. The world stays usable. */
export class TenetError extends Error {
  override readonly name = 'TenetError';
  readonly code: TenetErrorCode;
  /** Errors that happened after this one, while the world was finishing what it had begun. */
  readonly suppressed: unknown[] = [];

  constructor(code: TenetErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export function fail(code: TenetErrorCode, message: string): never {
  throw new TenetError(code, message);
}

/** Reports `value` where `wanted` was needed. */
export function reject(code: TenetErrorCode, subject: string, wanted: string, value: unknown): never {
  return fail(code, `${subject} needs ${wanted}, but got ${describe(value)}.`);
}

/** Says who was running when `cause` was thrown. A `TenetError` keeps its own code. */
export function blame(code: TenetErrorCode, culprit: string, cause: unknown): TenetError {
  const reason = cause instanceof Error ? cause.message : describe(cause);
  return new TenetError(cause instanceof TenetError ? cause.code : code, `${culprit} failed: ${reason}`, {
    cause,
  });
}

/** Throws the first of `errors`, if there is one, carrying the rest. */
export function throwFirst(errors: unknown[] | undefined): void {
  if (!errors?.length) return;
  const [first, ...rest] = errors;
  if (first instanceof TenetError) for (const error of rest) first.suppressed.push(error);
  throw first;
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Object(value) !== value) return String(value);
  const { name } = value as { name?: unknown };
  return name && typeof name === 'string' ? name : `an unnamed ${typeof value}`;
}

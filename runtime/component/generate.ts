let forbidden = false;
let serial = 0;

/**
 * Evaluates `expression` with `scope` in reach, or gives `undefined` where code generation is forbidden.
 * Callers must have a fallback, and must pass users' names through `JSON.stringify`.
 */
export function generate<Result>(expression: string, scope: Record<string, unknown>): Result | undefined {
  if (forbidden) return undefined;
  try {
    // V8 shares type feedback between identical sources. The serial number keeps them apart.
    const source = `'use strict';return ${expression}//${serial++}`;
    return new Function(...Object.keys(scope), source)(...Object.values(scope)) as Result;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    forbidden = true;
    return undefined;
  }
}

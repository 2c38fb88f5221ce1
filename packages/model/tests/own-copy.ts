import { createRequire } from 'node:module';

/** A package's CommonJS build, with global state that no other test shares. */
export function ownCopyOf(name: string) {
  const require = createRequire(import.meta.url);
  const path = require.resolve(name);
  Reflect.deleteProperty(require.cache, path);
  const copy = require(name);
  Reflect.deleteProperty(require.cache, path);
  return copy;
}

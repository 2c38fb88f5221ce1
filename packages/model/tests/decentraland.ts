import { createRequire } from 'node:module';
import type * as Library from '@dcl/ecs';

const require = createRequire(import.meta.url);

/** The real package, with a new `engine`. Its ES build names files without extensions, which Node cannot load. */
export function loadDecentraland(): typeof Library {
  for (const path of Object.keys(require.cache))
    if (/@dcl[\\/]ecs[\\/]/.test(path)) Reflect.deleteProperty(require.cache, path);
  return require('@dcl/ecs/dist-cjs') as typeof Library;
}

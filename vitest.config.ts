import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tenet-ecs$/, replacement: fileURLToPath(new URL('runtime/index.ts', import.meta.url)) },
    ],
  },
  test: {
    include: ['**/tests/**/*.test.ts'],
    // These guard against hangs. Speed is measured in packages/bench.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});

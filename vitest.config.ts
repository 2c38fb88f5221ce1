import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** Definitions are known program-wide by name, so each file that runs a world needs a program of its own. */
const RUN_WORLDS = ['runtime', 'fixtures/*', 'packages/inspector', 'packages/bench'].map(
  (folder) => `${folder}/tests/**/*.test.ts`,
);

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tenet-ecs$/, replacement: fileURLToPath(new URL('runtime/index.ts', import.meta.url)) },
    ],
  },
  test: {
    // These guard against hangs. Speed is measured in packages/bench.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'runtime', include: RUN_WORLDS } },
      {
        extends: true,
        // Sharing modules spares each file the loading of the compiler.
        test: {
          name: 'tools',
          include: ['{rules,packages}/**/*.test.ts', 'tests/*.test.ts'],
          exclude: RUN_WORLDS,
          isolate: false,
        },
      },
    ],
  },
});

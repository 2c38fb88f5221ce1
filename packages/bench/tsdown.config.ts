import { defineConfig } from 'tsdown';

// A file for each file, so that V8 sees the code as it is written and `tenet-ecs` is the built package.
export default defineConfig({
  entry: ['**/*.ts', '!**/tests/**', '!dist/**', '!*.config.ts', '../../fixtures/boids/src/worker.ts'],
  root: '../..',
  unbundle: true,
  fixedExtension: false,
  deps: { neverBundle: [/^[@\w]/] },
  // An imported constant would cost a load in every loop.
  inputOptions: { optimization: { inlineConst: { mode: 'all' } } },
  tsconfig: false,
  target: 'node20.19',
  dts: false,
  logLevel: 'warn',
});

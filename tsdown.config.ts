import { defineConfig } from 'tsdown';

export default defineConfig([
  {
    // Built together, so that the inspector shares the runtime's modules and holds no copy of them.
    entry: { index: 'runtime/index.ts', inspector: 'packages/inspector/index.ts' },
    outDir: 'dist/runtime',
    format: 'esm',
    platform: 'neutral',
    target: 'es2022',
    dts: true,
  },
  {
    // CommonJS starts faster beside the compiler, and loads from both kinds of config.
    entry: { eslint: 'rules/eslint/plugin.ts', tenet: 'packages/cli/bin.ts' },
    outDir: 'dist/tools',
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    deps: { neverBundle: ['eslint'], onlyBundle: false },
    dts: true,
  },
]);

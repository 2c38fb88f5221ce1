import { defineConfig } from 'tsdown';

export default defineConfig([
  {
    entry: { index: 'runtime/index.ts' },
    outDir: 'dist/runtime',
    format: 'esm',
    platform: 'neutral',
    target: 'es2022',
    dts: true,
  },
]);

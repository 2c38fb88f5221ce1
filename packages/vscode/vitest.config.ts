import { defineConfig } from 'vitest/config';

// `npm run test:vscode`. Its first run downloads an editor, so it is no part of `npm test`.
export default defineConfig({
  test: {
    include: ['packages/vscode/tests/*.e2e.ts'],
    silent: 'passed-only',
    testTimeout: 300_000,
    hookTimeout: 1_200_000,
    expect: { poll: { timeout: 60_000, interval: 250 } },
  },
});

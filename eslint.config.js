import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each part may import of the others. Data flows one way, and parts meet through their index. */
const MAY_IMPORT = {
  runtime: [],
  'packages/inspector': ['runtime/index', 'runtime/errors', 'runtime/inspection/index'],
  'packages/model': [],
  rules: ['model/index'],
  'packages/assist': ['model/index', 'rules/index'],
  'packages/ts-plugin': ['model/index', 'rules/index', 'assist/index'],
  'packages/language-server': ['model/index', 'rules/index', 'assist/index'],
  'packages/cli': ['model/index', 'rules/index', 'language-server/index'],
  'packages/vscode': ['language-server/protocol'],
};

const importDirection = Object.entries(MAY_IMPORT).map(([part, allowed]) => {
  const others = Object.keys(MAY_IMPORT)
    .filter((other) => other !== part)
    .map((other) => other.replace('packages/', ''));
  const exceptions = allowed.map((entry) => `(?!${entry}\\.ts$)`).join('');
  const patterns = [
    {
      regex: `^(\\.\\./)+(packages/)?${exceptions}(${others.join('|')})/`,
      message: `${part} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    ...(part === 'runtime'
      ? [{ regex: '^[^.]', allowTypeImports: true, message: 'The runtime has no dependencies.' }]
      : []),
  ];
  return {
    files: [`${part}/**/*.ts`],
    ignores: ['**/tests/**'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  globalIgnores(['**/dist', '**/.cache']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirection,
);

// Lints a folder, with Tenet's `strict` if the second argument says so, and prints how many findings there are.
import parser from '@typescript-eslint/parser';
import { createRequire } from 'node:module';
import { ESLint, type Linter } from 'eslint';

const [folder = '.', preset] = process.argv.slice(2);
const overrideConfig: Linter.Config[] = [
  { files: ['**/*.{js,jsx,mjs,ts,tsx}'], languageOptions: { parser } },
];
if (preset) {
  const plugin = createRequire(import.meta.url)('tenet-ecs/eslint') as {
    configs: Record<string, Linter.Config>;
  };
  overrideConfig.push(plugin.configs[preset]!);
}

const results = await new ESLint({
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig,
}).lintFiles(folder);
console.log(results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId).length);

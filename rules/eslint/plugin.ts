import type { ESLint, Linter } from 'eslint';
import manifest from '../../package.json' with { type: 'json' };
import { rules } from '../all.ts';
import { entriesOfPreset, PRESET_NAMES, RULE_PREFIX } from '../runner/presets.ts';
import { validConfig } from '../runner/valid-config.ts';
import { toEslintRule } from './adapter.ts';

interface Plugin extends Required<Pick<ESLint.Plugin, 'meta' | 'rules'>> {
  readonly configs: {
    /** The rules that find bugs. */
    readonly bugs: Linter.Config;
    /** `bugs`, and the architecture rules. */
    readonly recommended: Linter.Config;
    /** `recommended`, and the discipline rules. */
    readonly strict: Linter.Config;
  };
}

const plugin = {
  // oxlint takes the rule prefix from this name.
  meta: { name: 'ecs', namespace: 'ecs', version: manifest.version },
  rules: Object.fromEntries([validConfig, ...rules].map((rule) => [rule.name, toEslintRule(rule)])),
  configs: {},
} as unknown as Plugin;

for (const preset of PRESET_NAMES) {
  Object.assign(plugin.configs, {
    [preset]: { name: RULE_PREFIX + preset, plugins: { ecs: plugin }, rules: entriesOfPreset(preset) },
  });
}

// The bundle is CommonJS, where some configs ask for `require(…).default`.
Object.defineProperty(plugin, 'default', { value: plugin });

export default plugin;

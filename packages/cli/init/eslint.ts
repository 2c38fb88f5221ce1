import { joinPath, manifestIn, sourcePathsBelow, type PresetName } from '../../model/index.ts';
import { shown } from '../files/places.ts';
import { FlatConfig } from '../setup/flat-config.ts';
import { ESLINT_PLUGIN, isNative, toolAt, type Survey } from '../setup/survey.ts';
import { editOrManual, manual, withSnippet, type Step } from './step.ts';

const PARSER = 'typescript-eslint';

function newConfig(preset: PresetName, isTypeScript: boolean): string {
  const parsing = isTypeScript
    ? "{ files: ['**/*.{ts,tsx,mts,cts,jsx}'], languageOptions: { parser: tseslint.parser } }"
    : "{ files: ['**/*.{js,jsx}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }";
  return `import ecs from '${ESLINT_PLUGIN}';
${isTypeScript ? `import tseslint from '${PARSER}';\n` : ''}
export default [
  { ignores: ['**/dist', '**/build'] },
  ${parsing},
  ecs.configs.${preset},
];
`;
}

function extend({ workspace }: Survey, path: string, preset: PresetName): Step {
  const config = new FlatConfig(path, workspace.text(path) ?? '');
  if (config.usesPlugin && (config.preset ?? preset) !== preset) {
    const difference = `uses ecs.configs.${config.preset}, while \`tenet check\` and the editor use ${preset}`;
    return { kind: 'note', text: `${shown(path)} ${difference}.` };
  }
  if (config.usesPlugin) return { kind: 'done', text: `${shown(path)} already uses the plugin.` };
  const load = config.isCommonJs
    ? `const ecs = require('${ESLINT_PLUGIN}');`
    : `import ecs from '${ESLINT_PLUGIN}';`;
  const instruction = withSnippet(
    `Add the plugin to ${shown(path)}:`,
    `${load}\n\n// At the end of the list of configs:\necs.configs.${preset},`,
  );
  return editOrManual(path, config.withPreset(preset), `turns on ecs.configs.${preset}`, instruction);
}

function create(survey: Survey, preset: PresetName): Step[] {
  const { workspace, root } = survey;
  const isTypeScript =
    sourcePathsBelow(workspace, root).some((path) => /(?<!\.d)\.[cm]?tsx?$/.test(path)) ||
    !!survey.typescript;
  if (isTypeScript && isNative(survey.typescript)) {
    const text = 'ESLint cannot parse TypeScript beside TypeScript 7. `tenet check` gives the same findings.';
    return [{ kind: 'note', text }];
  }
  const path = joinPath(
    root,
    `eslint.config.${manifestIn(workspace, root)?.type === 'module' ? 'js' : 'mjs'}`,
  );
  const text = newConfig(preset, isTypeScript);
  const missing = ['eslint', ...(isTypeScript ? [PARSER] : [])].filter(
    (name) => !toolAt(workspace, root, name),
  );
  // Left to itself, a package manager would take TypeScript 7, which the parser refuses.
  if (isTypeScript && !survey.typescript) missing.push('typescript@6');
  return [
    editOrManual(path, text, `turns on ecs.configs.${preset}`, withSnippet(`Create ${shown(path)}:`, text)),
    ...(missing.length > 0 ? [manual(`To run ESLint: ${survey.installCommand(...missing)}`)] : []),
  ];
}

export function planEslint(survey: Survey, preset: PresetName): Step[] {
  const { eslint, flatConfig, legacyConfig, oxlint, oxlintConfig } = survey;
  const meanwhile = 'Until then, `tenet check` gives the same findings.';
  // A new flat config would make ESLint ignore the old one.
  if (!flatConfig && legacyConfig) {
    const need = `${shown(legacyConfig)} is in ESLint's old format, and the plugin needs ESLint 9 or later with a flat config.`;
    return [
      manual(
        `${need}\nConvert it with \`npx @eslint/migrate-config\`, and run \`tenet init\` again.\n${meanwhile}`,
      ),
    ];
  }
  if ((eslint?.release ?? 9) < 9) {
    return [
      manual(`The plugin needs ESLint 9 or later. Upgrade, and run \`tenet init\` again.\n${meanwhile}`),
    ];
  }
  if (flatConfig) return [extend(survey, flatConfig, preset)];
  return oxlint || oxlintConfig ? [] : create(survey, preset);
}

import { RULE_PREFIX } from '../../../rules/index.ts';
import { configAt, directoryOf, joinPath } from '../../model/index.ts';
import { shown } from '../files/places.ts';
import { FlatConfig } from '../setup/flat-config.ts';
import { loadsPlugin } from '../setup/oxlint-config.ts';
import { ESLINT_PLUGIN, isNative, PACKAGE_NAME, toolAt, type Survey } from '../setup/survey.ts';
import { resolvesFrom } from './project.ts';
import { bad, good, note, type Verdict } from './verdict.ts';

const PARSERS = ['typescript-eslint', '@typescript-eslint/parser'];
const RUN_INIT = 'Run `tenet init`.';

function missingPackages(survey: Survey, config: string, specifiers: readonly string[]): Verdict[] {
  return specifiers
    .filter((specifier) => !resolvesFrom(config, specifier))
    .map((specifier) => {
      const command = survey.installCommand(specifier === ESLINT_PLUGIN ? PACKAGE_NAME : specifier);
      return bad(
        `${specifier} cannot be found from ${shown(config)}.`,
        `Run in ${shown(directoryOf(config)).replace(/^\.$/, 'this folder')}: ${command}`,
      );
    });
}

export function examineEslint(survey: Survey): Verdict[] {
  const { workspace, root, flatConfig: path, legacyConfig } = survey;
  if (!path && legacyConfig) {
    const text = `${shown(legacyConfig)} is in ESLint's old format, which cannot load the plugin.`;
    return [
      bad(
        text,
        'Move to ESLint 9 or later with a flat config, and run `tenet init`. Or run `tenet check` beside ESLint.',
      ),
    ];
  }
  if (!path) return [note('No ESLint config. `tenet check` gives the same findings without one.')];
  const config = new FlatConfig(path, workspace.text(path) ?? '');
  if (!config.usesPlugin) {
    return [
      bad(`${shown(path)} does not use the plugin, unless through a config that it imports.`, RUN_INIT),
    ];
  }
  const eslint = toolAt(workspace, directoryOf(path), 'eslint');
  const parsers = PARSERS.filter((name) => config.mentions(name));
  const problems = missingPackages(survey, path, ['eslint', ESLINT_PLUGIN, ...parsers]);
  if ((eslint?.release ?? 9) < 9) {
    problems.push(
      bad(
        `The plugin needs ESLint 9 or later, not ${eslint?.version}.`,
        survey.installCommand('eslint@latest'),
      ),
    );
  }
  if (parsers.length > 0 && isNative(survey.typescript)) {
    problems.push(bad(`${parsers[0]} does not load beside TypeScript 7.`, 'Use `tenet check` or oxlint.'));
  }
  if (problems.length > 0) return problems;
  const preset = configAt(workspace, joinPath(root, 'package.json')).preset ?? 'recommended';
  const verdicts = [
    good(`ESLint${eslint ? ` ${eslint.version}` : ''} finds the plugin that ${shown(path)} uses.`),
  ];
  if (survey.typescript && parsers.length === 0) {
    verdicts.push(
      note('It names no TypeScript parser. Unless a config that it imports does, ESLint skips .ts files.'),
    );
  }
  if ((config.preset ?? preset) !== preset) {
    verdicts.push(
      note(
        `ESLint runs ${config.preset}, while \`tenet check\` and the editor run ${preset}. Set "preset" in tenet.config.json to match.`,
      ),
    );
  }
  return verdicts;
}

export function examineOxlint(survey: Survey): Verdict[] {
  const { workspace, oxlint, oxlintConfig: path } = survey;
  if (!oxlint && !path) return [];
  const text = (path && workspace.text(path)) ?? '';
  if (!path || !loadsPlugin(path, text))
    return [note(`oxlint does not load the plugin. To add it, run \`tenet init\`.`)];
  if (!new RegExp(`["']${RULE_PREFIX}`).test(text)) {
    return [
      bad(
        `${shown(path)} loads the plugin, but turns on none of its rules.`,
        `List them under "rules", such as "${RULE_PREFIX}stateless-engine": "error".`,
      ),
    ];
  }
  const problems = missingPackages(survey, path, [ESLINT_PLUGIN]);
  return problems.length > 0 ? problems : [good(`oxlint finds the plugin that ${shown(path)} loads.`)];
}

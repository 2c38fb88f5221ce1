import {
  configAt,
  ecsTreeOf,
  type Config,
  type PresetName,
  type Workspace,
} from '../../packages/model/index.ts';
import { rules } from '../all.ts';
import { directivesOf } from './directives.ts';
import { RULE_PREFIX, rulesOfPreset } from './presets.ts';
import type { Rule } from './rule.ts';
import { runRule, type Finding } from './run.ts';

export interface RatedFinding extends Finding {
  readonly severity: 'warn' | 'error';
}

interface Setting {
  readonly rule: Rule;
  readonly severity: RatedFinding['severity'];
  readonly options: object | undefined;
}

const SEVERITIES = new Map<unknown, Setting['severity']>([
  ['warn', 'warn'],
  [1, 'warn'],
  ['error', 'error'],
  [2, 'error'],
]);

function settingsOf(
  config: Config,
  preset: PresetName,
  inline: Readonly<Record<string, unknown>>,
): Setting[] {
  const inPreset = rulesOfPreset(preset);
  return rules.flatMap((rule) => {
    const id = RULE_PREFIX + rule.name;
    const layers = [inPreset.includes(rule) ? 'error' : 'off', config.rules?.[id], inline[id]]
      .filter((layer) => layer !== undefined)
      .map((layer) => [layer].flat() as [unknown, object?]);
    const severity = SEVERITIES.get(layers.at(-1)![0]);
    return severity ? [{ rule, severity, options: layers.findLast(([, options]) => options)?.[1] }] : [];
  });
}

/**
 * A file's findings outside ESLint, in source order: by the preset and the rules of
 * tenet.config.json, and without those that `eslint-disable` comments switch off.
 */
export function checkFile(workspace: Workspace, path: string, preset?: PresetName): RatedFinding[] {
  const tree = ecsTreeOf(workspace, path);
  if (!tree) return [];
  const config = configAt(workspace, path);
  const directives = directivesOf(tree);
  const settings = settingsOf(config, preset ?? config.preset ?? 'recommended', directives.settings);
  const isEnabled = (name: string): boolean => settings.some(({ rule }) => rule.name === name);
  return settings
    .flatMap(({ rule, severity, options }) =>
      runRule(workspace, path, rule, options, isEnabled).map((finding) => ({ ...finding, severity })),
    )
    .filter(({ rule, start }) => !directives.disables(RULE_PREFIX + rule, start))
    .sort((a, b) => a.start - b.start);
}

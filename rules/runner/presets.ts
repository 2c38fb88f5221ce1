import type { PresetName } from '../../packages/model/index.ts';
import { rules } from '../all.ts';
import type { Rule, RuleGroup } from './rule.ts';
import { validConfig } from './valid-config.ts';

export const RULE_PREFIX = 'ecs/';

const GROUPS: Readonly<Record<PresetName, readonly RuleGroup[]>> = {
  bugs: ['bugs'],
  recommended: ['bugs', 'architecture'],
  strict: ['bugs', 'architecture', 'discipline'],
};

export const PRESET_NAMES = Object.keys(GROUPS) as PresetName[];

/** The rules that a preset turns on, all as errors. */
export function rulesOfPreset(preset: PresetName): Rule[] {
  return rules.filter(({ group }) => GROUPS[preset].includes(group));
}

/** All that a linter's config turns on for a preset. */
export function ruleIdsOfPreset(preset: PresetName): string[] {
  return [validConfig, ...rulesOfPreset(preset)].map(({ name }) => RULE_PREFIX + name);
}

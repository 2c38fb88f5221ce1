import type { PresetName } from '../../packages/model/index.ts';
import { rules } from '../all.ts';
import type { Rule, RuleGroup, RuleInfo } from './rule.ts';
import { validConfig } from './valid-config.ts';

export const RULE_PREFIX = 'ecs/';

const GROUPS: Readonly<Record<PresetName, readonly RuleGroup[]>> = {
  bugs: ['bugs'],
  recommended: ['bugs', 'architecture'],
  strict: ['bugs', 'architecture', 'discipline'],
};

export const PRESET_NAMES = Object.keys(GROUPS) as PresetName[];

/** A rule's setting, in the form of a linter's config. */
export type PresetEntry = 'error' | [severity: 'warn' | 'error', options: object];

/** How a preset sets a rule, if it turns it on. */
export function entryInPreset({ group, presets }: RuleInfo, preset: PresetName): PresetEntry | undefined {
  const own = presets?.[preset];
  return own ? [...own] : GROUPS[preset].includes(group) ? 'error' : undefined;
}

export function rulesOfPreset(preset: PresetName): Rule[] {
  return rules.filter((rule) => entryInPreset(rule, preset));
}

/** All that a linter's config turns on for a preset, by rule id. */
export function entriesOfPreset(preset: PresetName): Record<string, PresetEntry> {
  return Object.fromEntries(
    [validConfig, ...rulesOfPreset(preset)].map((rule) => [
      RULE_PREFIX + rule.name,
      entryInPreset(rule, preset)!,
    ]),
  );
}

// What assist and the front ends may use.

export { rules } from './all.ts';
export { pageUrlOf } from './runner/pages.ts';
export { checkFile, type RatedFinding } from './runner/check-file.ts';
export { describeConfigProblem, skipNoticeOf } from './runner/notices.ts';
export { PRESET_NAMES, RULE_PREFIX, rulesOfPreset } from './runner/presets.ts';
export type { Rule } from './runner/rule.ts';
export type { Finding, Suggestion } from './runner/run.ts';

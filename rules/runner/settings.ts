import { parseTree } from 'jsonc-parser';
import { validate, type Severity } from '../../packages/model/index.ts';
import { optionsSchemaOf, type MessageData, type RuleInfo } from './rule.ts';

export interface Setting {
  readonly severity: Severity;
  readonly options: object | undefined;
}

/** One of the messages of `valid-config`. */
export interface Mistake {
  readonly messageId: string;
  readonly data?: MessageData;
}

export const SEVERITIES = new Map<unknown, Severity>(
  (['off', 'warn', 'error'] as const).flatMap((name, level) => [
    [name, name],
    [level, name],
  ]),
);

function faultInOptions(rule: RuleInfo, list: readonly unknown[]): string | undefined {
  if (list.length === 0) return undefined;
  if (!rule.options) return 'It takes no options.';
  const options = parseTree(JSON.stringify(list[0]))!;
  if (list.length > 1 || options.type !== 'object') return 'Its options must be one object.';
  return validate(options, optionsSchemaOf(rule))[0]?.message;
}

/** What a comment gives for a rule: a severity, or a list of a severity and options. */
export function readSetting(rule: RuleInfo, id: string, value: unknown): Setting | Mistake {
  const [given, ...rest] = [value].flat();
  const severity = SEVERITIES.get(given);
  if (!severity) return { messageId: 'severity', data: { rule: id, given: JSON.stringify(given ?? value) } };
  // ESLint 10 does not look at the options of a rule that is off.
  const cause = severity === 'off' ? undefined : faultInOptions(rule, rest);
  return cause
    ? { messageId: 'options', data: { rule: id, cause } }
    : { severity, options: rest[0] as object | undefined };
}

import type { Schema, Severity } from '../../packages/model/index.ts';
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

function fits(value: unknown, { type, minimum = -Infinity, items, enum: allowed }: Schema): boolean {
  if (allowed) return allowed.includes(value);
  if (type === 'array') return Array.isArray(value) && value.every((item) => fits(item, items as Schema));
  if (type === 'integer') return Number.isInteger(value) && (value as number) >= minimum;
  return typeof value === type && value !== null && !Array.isArray(value);
}

function describe({ type, minimum = 0, items, enum: allowed }: Schema): string {
  if (allowed) return `one of ${allowed.map((value) => JSON.stringify(value)).join(', ')}`;
  if (type === 'array') return `a list in which each item is ${describe(items as Schema)}`;
  if (type === 'integer') return `a whole number from ${minimum}`;
  return type === 'boolean' ? 'true or false' : `a ${type}`;
}

function faultInOptions(rule: RuleInfo, list: readonly unknown[]): string | undefined {
  if (list.length === 0) return undefined;
  if (!rule.options) return 'it takes no options';
  const schema = optionsSchemaOf(rule);
  if (list.length > 1 || !fits(list[0], schema)) return 'its options must be one object';
  const known = new Map(Object.entries(schema.properties!));
  for (const [key, value] of Object.entries(list[0] as object)) {
    const option = known.get(key);
    if (!option) return `it has no option \`${key}\`, only \`${[...known.keys()].join('`, `')}\``;
    if (!fits(value, option)) return `\`${key}\` must be ${describe(option)}`;
  }
  return undefined;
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

import type { RuleInfo } from './rule.ts';

/** Mistakes in the settings themselves. It reads no ECS code, and Tenet's own config cannot switch it off. */
export const validConfig: RuleInfo = {
  name: 'valid-config',
  group: 'bugs',
  description: "Tenet's config, and the comments that set its rules, are valid.",
  messages: {
    unreadable:
      'This comment cannot be read, so it has no effect. Write each setting as `ecs/rule-name: "warn"`, with "off", "warn" or "error", and put commas between them.',
    unknownRule: 'Tenet has no rule `{{rule}}`, so naming it here has no effect. Check its spelling.',
    severity:
      '{{given}} is not a severity, so `{{rule}}` keeps its configured setting. Write "off", "warn" or "error".',
    options: '`{{rule}}` keeps its configured setting, because the options here are wrong. {{cause}}',
    repeated: 'An earlier comment sets `{{rule}}`, so this one has no effect on it. Keep one of the two.',
    multiline: 'A `disable-line` comment has no effect if it spans several lines. Put it on one.',
  },
};

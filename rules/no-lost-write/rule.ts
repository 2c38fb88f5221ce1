import { defineRule } from '../runner/rule.ts';

export const noLostWrite = defineRule({
  name: 'no-lost-write',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

import { defineRule } from '../runner/rule.ts';

export const noLeftoverData = defineRule({
  name: 'no-leftover-data',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

import { defineRule } from '../runner/rule.ts';

export const noTableLeak = defineRule({
  name: 'no-table-leak',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

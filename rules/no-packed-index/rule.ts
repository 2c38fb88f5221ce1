import { defineRule } from '../runner/rule.ts';

export const noPackedIndex = defineRule({
  name: 'no-packed-index',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

import { defineRule } from '../runner/rule.ts';

export const noSharedDefault = defineRule({
  name: 'no-shared-default',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

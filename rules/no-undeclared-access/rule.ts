import { defineRule } from '../runner/rule.ts';

export const noUndeclaredAccess = defineRule({
  name: 'no-undeclared-access',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

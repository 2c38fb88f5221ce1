import { defineRule } from '../runner/rule.ts';

export const noPrematureGet = defineRule({
  name: 'no-premature-get',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

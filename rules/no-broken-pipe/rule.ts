import { defineRule } from '../runner/rule.ts';

export const noBrokenPipe = defineRule({
  name: 'no-broken-pipe',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

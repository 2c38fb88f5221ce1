import { defineRule } from '../runner/rule.ts';

export const noDroppedRows = defineRule({
  name: 'no-dropped-rows',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

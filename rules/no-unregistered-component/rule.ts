import { defineRule } from '../runner/rule.ts';

export const noUnregisteredComponent = defineRule({
  name: 'no-unregistered-component',
  group: 'bugs',
  description: '',
  messages: {},
  check: () => [],
});

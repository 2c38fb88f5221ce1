import ts from 'typescript';
import { dialectsAround, enclosingFunction, isTestFile } from '../../packages/model/index.ts';
import { defineRule, type Report } from '../runner/rule.ts';
import { goThroughComponent, nameTheType, properAccess } from './cures.ts';
import { fieldsOnEntitiesIn } from './fields-on-entities.ts';
import { repeatedNamesIn } from './repeated-names.ts';
import { wrongFormsIn } from './wrong-forms.ts';

const EFFECTS: Readonly<Record<string, string>> = {
  add: 'it is not added',
  remove: 'it is not removed',
  term: 'the query does not work',
};

const messages = {
  instance:
    'This is an instance of `{{component}}`, but the type is needed here, so {{effect}}. Pass `{{component}}` itself.',
  type: 'This is the class `{{component}}`, but an instance is needed here, so {{effect}}. Pass `new {{component}}(…)`.',
  field:
    '`{{field}}` is a field of `{{component}}`, but this is the entity, which has no such property. Take the field from the component{{example}}.',
  repeated:
    '`{{component}}` and `{{other}}` are both defined as "{{label}}". Whichever runs second only gets the first, so they are one component with one schema. Give each a name of its own.',
  namesake: '`{{other}}` is defined here.',
  useType: 'Pass `{{component}}`.',
  useComponent: 'Take `{{field}}` from `{{component}}`.',
};

export const noComponentMixup = defineRule({
  name: 'no-component-mixup',
  group: 'bugs',
  description:
    'The type of a component, an instance of it and its entity are not taken for each other, nor two components for one.',
  hasSuggestions: true,
  messages,
  *check({ workspace, tree, isEnabled }): Generator<Report<keyof typeof messages>> {
    const mixups = dialectsAround(workspace, tree).flatMap(({ misuses }) => misuses?.mixups ?? []);
    if (isTestFile(workspace, tree.fileName)) return;

    for (const { component, other } of repeatedNamesIn(workspace, tree)) {
      const isPlain = [component, other].every(({ node }) => !enclosingFunction(node));
      if (isPlain && isEnabled('no-duplicate-component')) continue;
      yield {
        at: (component.node as ts.CallExpression).arguments[0]!,
        messageId: 'repeated',
        data: { component: component.name, other: other.name, label: component.label! },
        related: [{ at: other.node, messageId: 'namesake' }],
      };
    }

    for (const form of mixups.some(({ formFor }) => formFor) ? wrongFormsIn(workspace, tree) : []) {
      const { node, component, wanted, place } = form;
      yield {
        at: ts.isNewExpression(node) ? { start: node.getStart(), end: node.expression.end } : node,
        messageId: wanted === 'type' ? 'instance' : 'type',
        data: { component: component.name, effect: EFFECTS[place] ?? 'it is never found' },
        suggestions: [{ messageId: 'useType', edits: nameTheType(workspace, form) }],
      };
    }

    for (const fields of mixups.some(({ bareEntities }) => bareEntities)
      ? fieldsOnEntitiesIn(workspace, tree)
      : []) {
      const first = fields[0]!;
      const component = first.components[0]!.name;
      const example = properAccess(first, component)?.replace('!', '');
      yield {
        at: first.name,
        messageId: 'field',
        data: { field: first.name.getText(), component, example: example ? `: \`${example}\`` : '' },
        suggestions: [{ messageId: 'useComponent', edits: goThroughComponent(workspace, fields) }],
      };
    }
  },
});

import { catalogOfFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { declaredReferencesOf, storedReferencesIn } from './references.ts';

const CURE = "Store the entity's id, and look it up when you need it.";

export const noEntityReference = defineRule({
  name: 'no-entity-reference',
  group: 'architecture',
  description: 'Components refer to entities by id only.',
  messages: {
    entity: `\`{{component}}\` holds an entity object{{place}}. The reference outlives the entity, and cannot be saved. ${CURE}`,
    row: `\`{{component}}\` holds a row{{place}}. A row is borrowed, and soon shows another entity. ${CURE}`,
    component: `\`{{component}}\` holds another component{{place}}. The reference outlives that component, and lets engines reach it past their queries. ${CURE}`,
    narrowId:
      '`{{name}}` of `{{component}}` is too narrow for an entity id. The id is cut short, and comes to mean another entity. Use a field type made for ids.',
  },
  *check({ workspace, tree }) {
    const declared = catalogOfFile(workspace, tree.fileName).components.flatMap((one) =>
      declaredReferencesOf(workspace, one),
    );
    for (const { kind, component, name, node } of [...declared, ...storedReferencesIn(workspace, tree)]) {
      const place = name === component.name ? '' : ` in \`${name}\``;
      yield { at: node, messageId: kind, data: { component: component.name, name, place } };
    }
  },
});

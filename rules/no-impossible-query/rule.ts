import { contains, contradictionOf, viewsIn } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';

export const noImpossibleQuery = defineRule({
  name: 'no-impossible-query',
  group: 'bugs',
  description: 'A query does not contradict itself.',
  messages: {
    impossible:
      '{{view}} needs {{wanted}} and excludes {{excluded}}, so it never matches an entity. Drop one of the two.',
  },
  *check({ workspace, tree }) {
    for (const view of viewsIn(workspace, tree)) {
      const { excluded, wanted = [] } = contradictionOf(workspace, view) ?? {};
      if (!excluded) continue;
      const data = {
        view: view.name ? `\`${view.name}\`` : 'This query',
        wanted: wanted.map(({ component }) => `\`${component.name}\``).join(' or '),
        excluded: wanted.length > 1 ? 'them all' : `\`${excluded.component.name}\``,
      };
      const term = [excluded, ...wanted].find(({ node }) => contains(view.node, node));
      yield { at: term?.node ?? view.node, messageId: 'impossible', data };
    }
  },
});

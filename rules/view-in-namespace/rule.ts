import {
  enginesIn,
  foreignViewsOf,
  isListedRoot,
  isTestFile,
  namespaceOf,
  type Namespace,
} from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';

const describe = ({ name }: Namespace): string => (name === '' ? 'the top namespace' : `\`${name}\``);

export const viewInNamespace = defineRule({
  name: 'view-in-namespace',
  group: 'architecture',
  description: 'An engine uses only the views of its own namespace.',
  messages: {
    foreign:
      '`{{engine}}`, in {{here}}, uses `{{view}}`, which belongs to {{owner}}. A change made for one feature would then change what the other sees. Declare a view of its own in {{here}}.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName) || isListedRoot(workspace, tree.fileName)) return;
    for (const engine of enginesIn(workspace, tree)) {
      const here = describe(namespaceOf(workspace, engine.node));
      for (const { view, owner, node } of foreignViewsOf(workspace, engine)) {
        yield {
          at: node,
          messageId: 'foreign',
          data: { engine: engine.name, here, view: view.name ?? node.getText(), owner: describe(owner) },
        };
      }
    }
  },
});

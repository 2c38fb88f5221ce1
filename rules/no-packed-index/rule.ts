import { isTestFile } from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { packedIndexesIn, unpack } from './packed-indexes.ts';

export const noPackedIndex = defineRule({
  name: 'no-packed-index',
  group: 'bugs',
  description: 'A store is indexed by an entity’s id, and not by the packed entity.',
  hasSuggestions: true,
  messages: {
    packed:
      '`{{entity}}` holds a generation and a world besides its id. As an index of `{{store}}` it misses the entity’s data once ids are recycled, or in a second world. Use `{{entity}}{{index}}`.',
    unpack: 'Index by `{{entity}}{{index}}`.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const found of packedIndexesIn(workspace, tree)) {
      const { argumentExpression: at, expression } = found.accesses[0]!;
      yield {
        at,
        messageId: 'packed',
        data: {
          entity: at.getText(),
          store: expression.getText(),
          index: found.dialect.dataHandling!.packing!.index,
        },
        suggestions: [{ messageId: 'unpack', edits: unpack(workspace, found) }],
      };
    }
  },
});

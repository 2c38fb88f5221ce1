import {
  catalogOfFile,
  isTestFile,
  nameNodeOf,
  pathOf,
  projectRootOf,
  relativePath,
} from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { fieldNamesOf, lookAlikeOf, namesakeOf, publicNameOf } from './look-alikes.ts';

export const noDuplicateComponent = defineRule({
  name: 'no-duplicate-component',
  group: 'discipline',
  description: 'No two components have one name.',
  options: {
    lookAlikes: {
      type: 'boolean',
      default: false,
      description: 'Also report components with the same distinctive fields.',
    },
  },
  messages: {
    namesake:
      'The {{kind}} `{{name}}` has the same name as one in {{file}}. Code that imports the wrong one silently finds nothing, and saves and tools cannot tell them apart. Share one, or rename this one.',
    lookAlike:
      '`{{name}}` has the same fields ({{fields}}) as `{{other}}` in {{file}}. Engines written for one cannot serve the other. Share one, with a tag to tell the entities apart.',
  },
  *check({ workspace, tree, options }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const component of catalogOfFile(workspace, tree.fileName).components) {
      const namesake = namesakeOf(workspace, component);
      const other = namesake ?? (options.lookAlikes ? lookAlikeOf(workspace, component) : undefined);
      if (!other) continue;
      yield {
        at: nameNodeOf(component.node) ?? component.node,
        messageId: namesake ? 'namesake' : 'lookAlike',
        data: {
          kind: component.kind,
          name: publicNameOf(component),
          other: publicNameOf(other),
          fields: fieldNamesOf(workspace, component).join(', '),
          file: relativePath(projectRootOf(workspace, tree.fileName), pathOf(other.node)),
        },
      };
    }
  },
});

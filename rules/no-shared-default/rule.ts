import ts from 'typescript';
import { isTestFile, replaceNode, type Edit } from '../../packages/model/index.ts';
import { defineRule, type Report } from '../runner/rule.ts';
import { harmfulChangeTo } from './harm.ts';
import { sharedDefaultsIn, sharedValuesIn, type SharedObject } from './shared-objects.ts';

/** Puts a function around a value that is made in its place. */
function wrapInFactory({ at, origin, constant }: SharedObject): Edit[] | undefined {
  if (!origin?.takesFactory || constant) return undefined;
  const [open, close] = at.getText().startsWith('{') ? ['() => (', ')'] : ['() => ', ''];
  return [replaceNode(at, `${open}${at.getText()}${close}`)];
}

type MessageId = 'constant' | 'literal' | 'noFactory' | 'refused' | 'write' | 'factory';

function reportOf(shared: SharedObject, place: ts.Node, write: ts.Node | undefined): Report<MessageId> {
  const { at, component, path, constant, origin } = shared;
  const key = !constant && ts.isPropertyAssignment(at.parent) ? at.parent.name : place;
  const cause = constant ? 'constant' : origin?.takesFactory ? 'literal' : 'noFactory';
  return {
    at: key,
    messageId: write ? cause : 'refused',
    data: {
      field: [component.name, ...path].join('.'),
      constant: at.getText(),
      library: component.dialect.name,
    },
    related: write && [{ at: write, messageId: 'write' }],
    suggestions: [{ messageId: 'factory', edits: wrapInFactory(shared) }],
  };
}

export const noSharedDefault = defineRule({
  name: 'no-shared-default',
  group: 'bugs',
  description: 'Entities do not share one object as their default, and change it in place.',
  hasSuggestions: true,
  messages: {
    literal:
      'All entities get this one object as `{{field}}`, and code changes it in place, so a change to one shows in all. Give a function that makes it.',
    noFactory:
      'All entities get this one object as `{{field}}`, and code changes it in place, so a change to one shows in all. Give each a new one when the component is added.',
    constant:
      'All entities get the same object from `{{constant}}` as `{{field}}`, and code changes it in place, so a change to one shows in all. Make a new one for each.',
    refused:
      'All entities would share this one object as `{{field}}`, so {{library}} throws when it is defined. Give a function that makes it.',
    write: '`{{field}}` is changed in place here.',
    factory: 'Make `{{field}}` anew for each entity.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const shared of [...sharedDefaultsIn(workspace, tree), ...sharedValuesIn(workspace, tree)]) {
      // A factory in another file is reported where its result is given.
      const place = shared.at.getSourceFile() === tree ? shared.at : shared.giver;
      if (!place) continue;
      const isRefused = shared.origin?.isRefused;
      const write = isRefused ? undefined : harmfulChangeTo(workspace, shared);
      if (write || isRefused) yield reportOf(shared, place, write);
    }
  },
});

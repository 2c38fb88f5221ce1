import ts from 'typescript';
import { operationAt } from '../../ecs/operations.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, lastName } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { stringOf } from '../../values/ask.ts';
import type { DataHandling, Watch } from '../../vocabulary/data-handling.ts';
import { defaultsOfType, entriesOf, hasType, keysOf, knownCallAt } from '../schemas.ts';

const PREDICATE = /^(?:eq|ne|lt|le|gt|ge|isin|nin)$/;

function watchesAt(workspace: Workspace, node: Call): Watch[] {
  const [mention, key] = argumentsOf(node);
  const field = PREDICATE.test(knownCallAt(workspace, node)?.name ?? '')
    ? stringOf(workspace, key)
    : undefined;
  return mention && field !== undefined ? [{ mention, paths: [[field]] }] : [];
}

export const elicsDataHandling: DataHandling = {
  keptFieldsOf(workspace, { node, schema }) {
    const call = ts.isCallExpression(node) ? knownCallAt(workspace, node) : undefined;
    return call?.name === 'createComponent'
      ? keysOf(entriesOf(workspace, schema ?? call.args[1]))
      : undefined;
  },
  watching: {
    evidence: /\bwhere\b/,
    watchesIn: (workspace, tree) => within(tree, 'calls').flatMap((call) => watchesAt(workspace, call)),
    signalAt: (workspace, call) =>
      lastName(call.expression) === 'setValue' && operationAt(workspace, call)
        ? { mention: argumentsOf(call)[0] }
        : undefined,
    advice: 'Write it with `setValue`.',
  },
  defaultsOf: (workspace, { schema }) => defaultsOfType(workspace, schema, 'Object'),
  keepsObject: (workspace, { schema }, field) => hasType(workspace, schema, field, 'Object'),
};

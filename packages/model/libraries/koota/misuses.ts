import ts from 'typescript';
import { libraryCallAt } from '../../ecs/library-calls.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isCall, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import type { Component, Dialect, LibraryCall } from '../../vocabulary/values.ts';

/** A relation is called with its target, and an entity can have it once for each. */
function isTrait(workspace: Workspace, { node }: Component): boolean {
  return isCall(node) && libraryCallAt(workspace, node)?.name === 'trait';
}

function partsOf({ workspace, node, args }: LibraryCall): FirstAdd[] {
  return args.flatMap((argument) => {
    const configured = unwrap(argument);
    if (!ts.isCallExpression(configured)) return [];
    const trait = valueOf(workspace, configured.expression);
    const [values] = configured.arguments;
    if (trait?.kind !== 'component' || !isTrait(workspace, trait.component) || !values) return [];
    const overwrite = `${receiverOf(node)?.getText()}.set(${configured.expression.getText()}, ${values.getText()})`;
    const isAlone = args.length === 1 && !isCall(unwrap(receiverOf(node) ?? node));
    return [{ mention: configured.expression, values, overwrite: isAlone ? overwrite : undefined }];
  });
}

export const kootaMisuses: Dialect['misuses'] = {
  secondAdds: { outcome: 'ignored', cure: 'Write them with `set`.', partsOf },
  mixups: {
    // A trait that is stored as an object can hold anything, another trait too.
    formFor: ({ workspace }, _place, component) =>
      isTrait(workspace, component) && component.schema && ts.isObjectLiteralExpression(component.schema)
        ? 'type'
        : undefined,
    bareEntities: {
      members: ['add', 'changed', 'destroy', 'generation', 'get', 'has', 'id', 'isAlive', 'remove', 'set'],
      read: '{entity}.get({component})!.{field}',
    },
  },
};

import ts from 'typescript';
import { fieldNamed } from '../../ecs/fields.ts';
import { isTypeScript } from '../../edits/edit.ts';
import { declaredName, isCall, pathOf, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { valueOf, valueOfMember } from '../../values/ask.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';
import { ecsyQueries } from './query-settings.ts';

/** The types whose values an add simply assigns. It copies the others. */
const ASSIGNED_TYPE = /^Types\.(?:Number|Boolean|String|Ref)$/;

function areAssigned({ workspace, node }: LibraryCall, type: ts.Node, values: ts.Node): boolean {
  const component = valueOf(workspace, type);
  if (component?.kind !== 'component' || fieldNamed(workspace, component.component, 'copy')) return false;
  const schema = valueOfMember(workspace, component, 'schema', node);
  const isAssigned = (property: ts.Node): boolean => {
    const field = valueOfMember(workspace, schema, declaredName(property) ?? '', node);
    const stored = valueOfMember(workspace, field, 'type', node);
    return stored?.kind === 'library' && ASSIGNED_TYPE.test(stored.name);
  };
  return ts.isObjectLiteralExpression(values) && values.properties.every(isAssigned);
}

function partsOf(call: LibraryCall): FirstAdd[] {
  const [type, values] = call.args;
  const entity = receiverOf(call.node);
  const given = values && unwrap(values);
  if (!type || !entity) return [];
  if (!given || (ts.isObjectLiteralExpression(given) && given.properties.length === 0))
    return [{ mention: type }];
  const target = `${entity.getText()}.getMutableComponent(${type.getText()})${isTypeScript(pathOf(type)) ? '!' : ''}`;
  const canAssign =
    !isCall(unwrap(entity)) && !ts.isOptionalChain(call.node) && areAssigned(call, type, given);
  return [
    {
      mention: type,
      values,
      overwrite: canAssign ? `Object.assign(${target}, ${values.getText()})` : undefined,
    },
  ];
}

export const ecsyMisuses: Dialect['misuses'] = {
  secondAdds: {
    outcome: 'ignored',
    cure: 'Write them through `getMutableComponent`.',
    partsOf,
    removers: ['removeComponent', 'removeAllComponents'],
  },
  queries: ecsyQueries,
  mixups: {
    formFor: () => 'type',
    bareEntities: {
      members: ['id', 'name', 'alive', 'queries', 'numStateComponents', 'copy', 'clone', 'reset', 'remove'],
      extendedBy: /\bentityClass\b|\b_?Entity\.prototype\b/,
      read: '{entity}.getComponent({component})!.{field}',
      write: '{entity}.getMutableComponent({component})!.{field}',
    },
  },
};

import ts from 'typescript';
import { lastName, textOf, unwrap } from '../../syntax/nodes.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** `update` and `extendEntity` count as adds too, but follow other rules. */
function partsOf({ node, args: [entity, key, value] }: LibraryCall): FirstAdd[] {
  if (lastName(node.expression) !== 'addComponent' || !entity || !key || !value) return [];
  const name = ts.isStringLiteralLike(key) ? textOf(key)! : '';
  const access = IDENTIFIER.test(name) ? `.${name}` : `[${key.getText()}]`;
  const isTag = unwrap(value).kind === ts.SyntaxKind.TrueKeyword;
  const overwrite = ts.isLeftHandSideExpression(entity)
    ? `${entity.getText()}${access} = ${value.getText()}`
    : undefined;
  return [{ mention: key, values: isTag ? undefined : value, overwrite }];
}

const shared = { partsOf, cure: 'Assign the property.', removers: ['removeComponent'] };

export const miniplexMisuses: Dialect['misuses'] = { secondAdds: { ...shared, outcome: 'ignored' } };

export const miniplex1Misuses: Dialect['misuses'] = { secondAdds: { ...shared, outcome: 'throws' } };

import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  callOf,
  callTaking,
  isNullish,
  isSize,
  isStepped,
  lastName,
  passOver,
  wrapped,
} from '../../packages/model/index.ts';

/** What one use does with a container. */
export type Act =
  /** `value` is absent where only the key is kept, or a count goes up. */
  | {
      readonly kind: 'put';
      readonly node: ts.Node;
      readonly key: ts.Expression;
      readonly value?: ts.Expression;
      readonly addsUp?: boolean;
    }
  | { readonly kind: 'get' | 'has'; readonly node: ts.Node; readonly key: ts.Expression }
  | { readonly kind: 'append'; readonly node: ts.Node; readonly key: ts.Expression }
  | { readonly kind: 'remove' | 'pass' | 'other'; readonly node: ts.Node };

const REMOVING = /^(?:delete|clear|splice|pop|shift|fill|copyWithin)$/;
const PASSING = /^(?:keys|values|entries)$/;

function actOfMethod(name: string, node: ts.CallExpression | ts.NewExpression): Act {
  const [key, value] = argumentsOf(node);
  if (REMOVING.test(name) || (name === 'set' && value && isNullish(value))) return { kind: 'remove', node };
  if (!key) return { kind: PASSING.test(name) ? 'pass' : 'other', node };
  if (name === 'set' || name === 'add') return { kind: 'put', node, key, value };
  if (name === 'push') return { kind: 'append', node, key };
  return name === 'get' || name === 'has' ? { kind: name, node, key } : { kind: 'other', node };
}

function actOfSlot(slot: ts.ElementAccessExpression): Act {
  const key = slot.argumentExpression;
  const store = assignmentTo(slot);
  if (ts.isDeleteExpression(wrapped(slot).parent) || (store && isNullish(store.right)))
    return { kind: 'remove', node: slot };
  if (isStepped(slot)) return { kind: 'put', node: slot, key, addsUp: true };
  if (!store) return { kind: 'get', node: slot, key };
  return {
    kind: 'put',
    node: store,
    key,
    value: store.right,
    addsUp: store.operatorToken.kind !== ts.SyntaxKind.EqualsToken,
  };
}

export function actAt(use: ts.Node): Act {
  const access = accessOn(use);
  const { parent } = wrapped(use);
  if (!access) {
    if (ts.isBinaryExpression(parent)) return { kind: 'has', node: parent, key: parent.left };
    const isLogged = /^(?:log|debug|Boolean)$/.test(lastName(callTaking(use)?.expression ?? use) ?? '');
    return { kind: isLogged ? 'other' : 'pass', node: use };
  }
  if (passOver(use)) return { kind: 'pass', node: use };
  const name = lastName(access);
  if (name === undefined) return actOfSlot(access as ts.ElementAccessExpression);
  const call = callOf(access);
  if (call) return actOfMethod(name, call);
  // `table.delete` may be handed on as a callback.
  const isCut = isSize(access) && (assignmentTo(access) ?? isStepped(access));
  return { kind: isCut || REMOVING.test(name) ? 'remove' : 'other', node: access };
}

import ts from 'typescript';
import { operationsIn } from '../../ecs/operations.ts';
import { contains, isFunction, receiverOf, unwrap, wrapped } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';
import { frameAround } from '../frame-around.ts';
import { staysSubscribed } from '../listeners.ts';

/** An observable keeps even the same listener twice, and gives it up only to code that names it again. */
function untilNamedTo(undo: string): (call: LibraryCall) => boolean {
  return (call) => {
    const [listener] = call.args.map(unwrap);
    const isNameless =
      listener !== undefined && (isFunction(listener) || ts.isObjectLiteralExpression(listener));
    const mayBeUndone = !isNameless && namesWithin(call.node.getSourceFile(), undo).length > 0;
    return !mayBeUndone && staysSubscribed(call, receiverOf(call.node));
  };
}

/** `off('name')` takes off nameless handlers too. */
function isLeftOn(call: LibraryCall): boolean {
  return (
    staysSubscribed(call, receiverOf(call.node)) && namesWithin(call.node.getSourceFile(), 'off').length === 0
  );
}

const onEachFrame = (call: LibraryCall): boolean => frameAround(call) !== undefined && isLeftOn(call);

/** In a frame that tests or changes anything, an entity may well come by only once. */
function onSameEntityEachFrame(call: LibraryCall): boolean {
  const { workspace, node, self } = call;
  const frame = frameAround(call);
  const query = self?.kind === 'entity' ? self.from : undefined;
  if (!frame || query?.phase !== 'current' || query.isFiltered) return false;
  const changesMembership =
    operationsIn(workspace, frame).some(
      ({ kind, node: place }) => kind !== 'get' && !contains(node, place),
    ) || ['addTag', 'removeTag'].some((name) => namesWithin(frame, name).length > 0);
  const statement = wrapped(node).parent;
  const isFirstInLoop = ts.isBlock(statement.parent) ? statement.parent.statements[0] === statement : true;
  const body = ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent;
  return !changesMembership && isFirstInLoop && !ts.isIfStatement(body) && isLeftOn(call);
}

const EMITTERS = [
  'Engine',
  'Scene',
  'input.keyboard',
  'input.pointers',
  'input.pointers.primary',
  'input.gamepads',
];

export const excaliburListeners: Dialect['retained'] = {
  'query.subscribe': untilNamedTo('unsubscribe'),
  'query.register': untilNamedTo('unregister'),
  'entity.on': onSameEntityEachFrame,
  ...Object.fromEntries(EMITTERS.map((emitter) => [`${emitter}.on`, onEachFrame])),
};

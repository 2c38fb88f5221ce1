import ts from 'typescript';
import { loopsIn, type Loop } from '../../ecs/loops.ts';
import { operationAt } from '../../ecs/operations.ts';
import { groupedBy } from '../../files/lists.ts';
import { memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, isCall, lastName, receiverOf } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { ANY_MEMBER, type DataHandling, type Offer } from '../../vocabulary/data-handling.ts';
import { entriesOf } from '../schemas.ts';
import { isValueSet } from './components.ts';
import { MAKERS } from './operations.ts';

const loopsByView = memoizedByNode(
  (workspace, tree: ts.SourceFile): ReadonlyMap<ts.Node | undefined, readonly Loop[]> =>
    groupedBy(loopsIn(workspace, tree), ({ query }) => (query.otherViews ? undefined : query.view?.node)),
  new Map(),
);

/** The data in a loop's rows, which the library takes with `get`. */
function offersOfLoop({ query: { view }, elements: [row] }: Loop): Offer[] {
  if (!view?.isComplete || !row || ts.isExpression(row)) return [];
  return view.terms.flatMap(({ component, node: mention }, index): Offer[] => {
    const narrow: Offer['narrow'] = ([key, ...rest]) => (key === String(index + 1) ? rest : undefined);
    return isValueSet(component) ? [] : [{ mention, holder: row, entity: row, narrow, isFrozen: true }];
  });
}

function offersAt(workspace: Workspace, call: Call): Offer[] {
  const method = lastName(call.expression) ?? '';
  if (method === 'getEntitiesWith')
    return (loopsByView(workspace, call.getSourceFile()).get(call) ?? []).flatMap(offersOfLoop);
  const isClip = method === 'getClip' || method === 'getClipOrNull';
  const mention = isClip || MAKERS.split(' ').includes(method) ? receiverOf(call) : undefined;
  const owner = mention && valueOf(workspace, mention);
  if (!mention || owner?.kind !== 'component' || !owner.component.dialect.dataHandling?.sending) return [];
  const narrow: Offer['narrow'] = isClip ? (path) => ['states', ANY_MEMBER, ...path] : undefined;
  return [{ mention, holder: call, entity: argumentsOf(call)[0], narrow, isSentOnce: true }];
}

export const decentralandDataHandling: DataHandling = {
  lendingOf(workspace, _component, node) {
    const operation = operationAt(workspace, node);
    if (!operation || isValueSet(operation.components[0]!.component)) return undefined;
    return operation.isMutable ? { isSentOnce: true } : { isFrozen: true };
  },
  offersAt,
  sending: {
    getter: 'getMutable',
    // `syncEntity` takes the ids of the components to share.
    subscribers: ['onChange', 'componentId'],
    mutableForms: { get: 'getMutable', getOrNull: 'getMutableOrNull' },
  },
  defaultsOf(workspace, { node }) {
    const isBySpec = isCall(node) && lastName(node.expression) === 'defineComponent';
    const defaults = isBySpec ? entriesOf(workspace, argumentsOf(node)[2]) : undefined;
    return [...(defaults ?? [])].map(([name, value]) => ({ path: [name], value }));
  },
};

import { operationAt } from '../../ecs/operations.ts';
import { mayNameEcs } from '../../ecs/relevance.ts';
import { directoryOf } from '../../files/paths.ts';
import { isOlder, versionAt } from '../../files/versions.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, isCall, isFunction, lastName, pathOf, returnedBy, unwrap } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import type {
  DataHandling,
  Default,
  Definition,
  GivenValues,
  Offer,
} from '../../vocabulary/data-handling.ts';
import { defaultsFromFactory, entriesOf, keysOf, knownCallAt } from '../schemas.ts';
import { functionOf, hasColumns, isTrait, kootaOffersAt } from './offers.ts';
import { kootaWatching } from './watching.ts';

/** The values in `Trait({ … })`, and those that the callback of a `set` returns. */
function valuesAt(workspace: Workspace, call: Call): GivenValues[] {
  const [first, second] = argumentsOf(call);
  if (!first) return [];
  const update = second && unwrap(second);
  if (update && isFunction(update) && lastName(call.expression) === 'set' && operationAt(workspace, call))
    return returnedBy(update).map((values) => ({ mention: first, values }));
  const callee = mayNameEcs(workspace, call.expression) ? valueOf(workspace, call.expression) : undefined;
  const isConfigured = callee?.kind === 'component' && isTrait(workspace, callee.component);
  return isConfigured ? [{ mention: call.expression, values: first }] : [];
}

/** The callback of a `set` gets what `get` would give, and watchers are told once it returns. */
function offersOfSet(workspace: Workspace, call: Call): Offer[] {
  const set = lastName(call.expression) === 'set' ? operationAt(workspace, call) : undefined;
  const [named] = set?.components ?? [];
  const holder = functionOf(workspace, set?.values)?.parameters[0];
  if (!named || !holder) return [];
  const isCopy = hasColumns(workspace, named.component);
  return [{ mention: named.node, holder, entity: set?.entity, isCopy, heardDepth: Infinity }];
}

function keptFieldsOf(workspace: Workspace, trait: Definition): ReadonlySet<string> | undefined {
  if (!isTrait(workspace, trait)) return undefined;
  return trait.schema ? keysOf(entriesOf(workspace, trait.schema)) : new Set();
}

/** Such a trait holds a list of the library's own, which tells of its changes. */
function isOrdered(workspace: Workspace, { node }: Definition): boolean {
  return isCall(node) && knownCallAt(workspace, node)?.name === 'ordered';
}

function defaultsOf(workspace: Workspace, trait: Definition): Default[] {
  const { node, schema } = trait;
  if (!schema || isOrdered(workspace, trait)) return [];
  const version = versionAt(workspace, directoryOf(pathOf(node)), 'koota');
  const isRefused = version !== undefined && !isOlder(version, [0, 5, 0]);
  return (
    defaultsFromFactory(workspace, schema, []) ??
    [...(entriesOf(workspace, schema) ?? [])].flatMap(
      ([name, value]) =>
        defaultsFromFactory(workspace, value, [name]) ?? [
          { path: [name], value, isRefused, takesFactory: true },
        ],
    )
  );
}

export const kootaDataHandling: DataHandling = {
  lendingOf(workspace, trait, node) {
    if (!isCall(node) || isOrdered(workspace, trait)) return undefined;
    return {
      isCopy: hasColumns(workspace, trait),
      isRendered: knownCallAt(workspace, node)?.name === 'useTrait',
    };
  },
  offersAt: (workspace, call) => [...kootaOffersAt(workspace, call), ...offersOfSet(workspace, call)],
  storing: {
    advice: 'Store it with `set({component}, …)`, or change it in `updateEach`.',
    call: '{entity}.set({component}, {values})',
  },
  valuesAt,
  keptFieldsOf,
  watching: kootaWatching,
  defaultsOf,
  keepsObject: (workspace, trait, field) =>
    field !== undefined || functionOf(workspace, trait.schema) !== undefined,
  packing: { stores: /^store(?:\.|$)/, index: '.id()' },
};

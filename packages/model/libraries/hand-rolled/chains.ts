import { nameOf } from '../../ecs/components.ts';
import {
  asQuery,
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTerms,
  withPresence,
} from '../../ecs/terms.ts';
import type { Presence } from '../../vocabulary/facts.ts';
import { classNodeOf } from '../../vocabulary/value-kinds.ts';
import type { Dialect, LibraryCall, Value } from '../../vocabulary/values.ts';
import { each } from '../phrases.ts';

// Queries that are built link by link, as `new QueryBuilder(world).with(Fuel).without(Frozen).build()`.

const BUILDER = /(?:Query|Family|Filter|View)(?:Builder)?$/;

function link(presence: Presence): (call: LibraryCall) => Value | undefined {
  return (call) => {
    const { self, dialect, node, args } = call;
    const type = self?.kind === 'instance' ? classNodeOf(self.of) : undefined;
    const query = self?.kind === 'query' && self.dialect === dialect ? self : undefined;
    const before = query?.view ?? (type && BUILDER.test(nameOf(type)) ? NO_TERMS : undefined);
    const added = before && dialect.world && readTerms(call, args);
    if (!added || added.terms.length === 0) return undefined;
    const view = declareView(node, dialect, joinTerms([before, withPresence(added, presence)]));
    return { ...query, ...queryOf(view, 'query') };
  };
}

const LINKS = {
  required: 'with include withAll',
  excluded: 'without exclude withNone',
  anyOf: 'withAny',
} as const;

const keysOf = (prefix: string, names: string): string => names.replace(/\w+/g, `${prefix}.$&`);

export const chainCalls: Dialect['calls'] = {
  ...each(keysOf('*', LINKS.required), link('required')),
  ...each(keysOf('*', LINKS.excluded), link('excluded')),
  ...each(keysOf('*', LINKS.anyOf), link('anyOf')),
  ...each(keysOf('query', 'build execute exec run iter'), asQuery({})),
};

export const chainProperties: Dialect['properties'] = each(
  keysOf('query', 'results entityIterator entityArray'),
  asQuery({}),
);

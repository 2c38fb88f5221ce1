import {
  asQuery,
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermLists,
  readTermOptions,
  readTerms,
} from '../ecs/terms.ts';
import { valueOf } from '../values/ask.ts';
import type { Signature } from '../vocabulary/facts.ts';
import type { Phrasebook } from '../vocabulary/phrasebook.ts';
import type { Dialect, LibraryCall, Terms, Value } from '../vocabulary/values.ts';
import { firstArgument } from './idioms.ts';
import { anyOfPlace, each, excludedPlace, inProperty, listOf, requiredPlace, unseen } from './phrases.ts';

// What Excalibur shares with the class-based ECS that projects write for themselves.

/** Whatever the receiver, a method with a query's name that takes components makes a query. */
export function classQuery(call: LibraryCall): Value | undefined {
  // `tree.query(bounds)` takes a value, not a kind of component.
  if (firstArgument(call)?.kind === 'instance') return undefined;
  const terms = readTermOptions(call, call.args);
  const isOfComponents = terms.terms.some(
    ({ component }) => !component.isForeign || /Component$/.test(component.name),
  );
  return isOfComponents || (call.self?.kind === 'world' && terms.terms.length > 0)
    ? queryOf(declareView(call.node, call.dialect, terms), 'query')
    : undefined;
}

/** `new Entity([new A()])` or `new Actor({ components: [new A()] })`. Other arguments give no component of the project's. */
export function constructedEntity(call: LibraryCall): Value {
  const parts = call.args.map((argument): Terms => {
    const given = valueOf(call.workspace, argument);
    if (given?.kind === 'object') return readTermLists(call, given, { components: 'required' });
    return given?.kind === 'primitive' ? NO_TERMS : readTerms(call, [argument]);
  });
  return { kind: 'entity', dialect: call.dialect, isOwned: true, parts: joinTerms(parts) };
}

const get: Signature = { kind: 'get', entity: 'self', component: 0, whenMissing: 'undefined' };
const has: Signature = { kind: 'has', entity: 'self', component: 0, isVariadic: true };

export const classBased = {
  properties: {
    'query.entities': asQuery({ form: 'array' }),
    'query.entityAdded$': asQuery({ phase: 'added' }),
    'query.entityRemoved$': asQuery({ phase: 'removed' }),
  },
  calls: { '*.query': classQuery, 'query.getEntities': asQuery({ form: 'array' }) },
  operations: {
    'entity.get': get,
    'entity.has': has,
    'entity.hasAll': has,
    'entity.addComponent': { kind: 'add', entity: 'self', component: 0 },
    'entity.removeComponent': { kind: 'remove', entity: 'self', component: 0, isDeferred: true },
    'entity.kill': { kind: 'destroy', entity: 'self', isDeferred: true },
    'entity.isKilled': { kind: 'alive', entity: 'self', isNegated: true },
  },
} satisfies Partial<Dialect>;

export const classBasedPhrasebook: Phrasebook = {
  termPlaces: {
    query: unseen(requiredPlace),
    ...each('all with components', unseen(listOf(requiredPlace))),
    any: unseen(listOf(anyOfPlace)),
    ...each('not none without', unseen(listOf(excludedPlace))),
  },
  entitiesOf: inProperty('entities'),
  entityName: 'entity',
};

import ts from 'typescript';
import { isOlder, type Version } from '../../files/versions.ts';
import { isForeign } from '../../names/imports.ts';
import { isCall, unwrap } from '../../syntax/nodes.ts';
import { originOfName } from '../../values/origins.ts';
import type { Asking, Phrasebook } from '../../vocabulary/phrasebook.ts';
import { anyOfPlace, each, excludedPlace, listOf, requiredPlace } from '../phrases.ts';

const ALIVE_TEST = '{entityExists from bitecs}({world}, {entity})';
const WITH_ENTITY_EXISTS: Version = [0, 3, 38];
const WITH_NEW_ORDER: Version = [0, 4, 0];

function aliveTest({ version }: Asking): string | undefined {
  return version && isOlder(version, WITH_ENTITY_EXISTS) ? undefined : ALIVE_TEST;
}

function hasTest({ version }: Asking): string | undefined {
  const isTooOld = version && isOlder(version, WITH_NEW_ORDER);
  return isTooOld ? undefined : '{hasComponent from bitecs}({world}, {entity}, {component})';
}

/** From 0.4 on, the old order of arguments is that of `bitecs/legacy` only. So is `defineQuery`. */
function legacyHasTest({ workspace, version, view }: Asking): string | undefined {
  const callee = view && isCall(view) ? unwrap(view.expression) : undefined;
  const name = callee && (ts.isPropertyAccessExpression(callee) ? callee.expression : callee);
  const origin = name && ts.isIdentifier(name) ? originOfName(workspace, name) : undefined;
  const ofQuery = origin && isForeign(origin) ? origin.specifier : undefined;
  const module = version ? (isOlder(version, WITH_NEW_ORDER) ? 'bitecs' : 'bitecs/legacy') : ofQuery;
  return (
    module &&
    `{hasComponent from ${ofQuery === 'bitecs/legacy' ? ofQuery : module}}({world}, {component}, {entity})`
  );
}

export const bitecsPhrasebook: Phrasebook = {
  termPlaces: {
    query: { ...listOf(requiredPlace), argument: 1 },
    ...each('And All onAdd onRemove', requiredPlace),
    ...each('Not None', excludedPlace),
    ...each('Or Any', anyOfPlace),
  },
  entitiesOf: (source, { form }) => (form === 'definition' ? undefined : source),
  tests: { has: hasTest, alive: aliveTest },
  worldArgument: 0,
  relationCall: 'createRelation',
  entityName: 'eid',
  fieldAccess: (field, entity) => `${field === undefined ? '' : `.${field}`}[${entity}]`,
};

export const bitecsLegacyPhrasebook: Phrasebook = {
  ...bitecsPhrasebook,
  tests: { has: legacyHasTest, alive: aliveTest },
  termPlaces: {
    defineQuery: listOf(requiredPlace),
    Changed: requiredPlace,
    Not: excludedPlace,
    Or: anyOfPlace,
  },
  entitiesOf: (source, { form }, world) => (form === 'definition' ? `${source}(${world})` : source),
};

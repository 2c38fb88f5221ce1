import ts from 'typescript';
import { referencesTo } from '../../names/scopes.ts';
import { argumentsOf, callOf, lastName, returnedBy } from '../../syntax/nodes.ts';
import { positionalParametersOf } from '../../values/callers.ts';
import { ENTITY_WORD, EXCLUSION_WORD, TAKING_VERB } from '../../vocabulary/names.ts';
import type { Wrapper } from '../../vocabulary/own-world.ts';
import { effectsOf } from './effects.ts';
import { isCallback, isList, isMask, nameOfParameter, type Method, type Parameter } from './parameters.ts';
import { resultOf } from './results.ts';
import { stateBehind } from './sources.ts';
import { bareType, isEntityType, typeName } from './type-forms.ts';

/** Whether the list that it returns is one that the world closes up in place. */
function isLive({ workspace, fn, siblings }: Method): boolean {
  const lists = returnedBy(fn).flatMap((one) => stateBehind(one, fn) ?? []);
  return siblings.some((other) => lists.some((list) => effectsOf(workspace, other).closesUp.has(list)));
}

function rowsOfCallback(callback: Parameter): Wrapper['rows'] {
  const type = bareType(callback.type);
  const [call] = referencesTo(callback).flatMap((use) => callOf(use) ?? []);
  const [first, second] =
    type && ts.isFunctionTypeNode(type) ? type.parameters : call ? argumentsOf(call) : [];
  if (!first) return undefined;
  const isEntityFirst = ts.isParameter(first)
    ? isEntityType(first.type) || ENTITY_WORD.test(nameOfParameter(first))
    : ENTITY_WORD.test(lastName(first) ?? '');
  const isSpread =
    second &&
    (ts.isSpreadElement(second) ||
      (ts.isParameter(second) && (second.dotDotDotToken ?? !/s$/.test(nameOfParameter(second)))));
  return isEntityFirst ? { entity: '0', data: isSpread ? 1 : undefined } : undefined;
}

export function queryOf(
  method: Method,
  parameters: readonly Parameter[],
  kinds: readonly Parameter[],
): Wrapper | undefined {
  const { workspace, name, fn } = method;
  const result = resultOf(workspace, fn);
  const all = positionalParametersOf(fn);
  const [first] = kinds;
  const exclusion = parameters.find((one) => one !== first && EXCLUSION_WORD.test(nameOfParameter(one)));
  const places = {
    does: 'query',
    component: first && all.indexOf(first),
    excluded: exclusion && all.indexOf(exclusion),
  } as const;
  if (first && (TAKING_VERB.test(name) || /without|any|added|removed|changed|count/i.test(name)))
    return undefined;
  const callback = parameters.find((one) => isCallback(workspace, one));
  if (first && callback && result.kind === 'nothing')
    return { ...places, results: 'callback', rows: rowsOfCallback(callback) };
  const isJoin = first !== undefined && (kinds.length > 1 || isList(workspace, first) || isMask(first));
  if (result.kind === 'list') {
    const isTelling = isJoin || /entit|query/i.test(name);
    const isOfEntities = result.of ? result.of === 'entities' : first !== undefined && isTelling;
    const isNamedForAll = /entit/i.test(name) || (parameters.length === 0 && /^(?:get)?all$/i.test(name));
    const isOfAll = !result.rows && isNamedForAll;
    if (!isOfEntities || !(first || isOfAll)) return undefined;
    const rows = result.rows ?? (result.of || !fn.type ? undefined : {});
    return { ...places, results: isLive(method) ? 'live' : 'copy', rows };
  }
  if (first && result.kind === 'entity') return { ...places, results: 'first' };
  if (!isJoin || result.kind !== 'value') return undefined;
  if (/first|one|single/i.test(name)) return { ...places, results: 'first' };
  return /query|view|filter|group|with|family/i.test(name + (typeName(fn.type) ?? ''))
    ? { ...places, results: 'copy' }
    : undefined;
}

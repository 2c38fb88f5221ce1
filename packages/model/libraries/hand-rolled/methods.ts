import ts from 'typescript';
import type { Workspace } from '../../files/workspace.ts';
import { declarationOf, referencesTo } from '../../names/scopes.ts';
import type { Call, FunctionNode } from '../../syntax/node-types.ts';
import { accessOn, argumentsOf, callOf, declaredName, lastName, returnedBy } from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { positionalParametersOf } from '../../values/callers.ts';
import { isGrowingMethod } from '../../values/collections.ts';
import {
  BAG_WORD,
  ENTITY_WORD,
  EXCLUSION_WORD,
  GIVING_VERB,
  KIND_WORD,
  NO_KIND_WORD,
  TAKING_VERB,
  WORLD_WORD,
} from '../../vocabulary/names.ts';
import type { Wrapper } from '../../vocabulary/own-world.ts';
import { effectsOf, isHandedTo, isUsedAsKey } from './effects.ts';
import { resultOf } from './results.ts';
import { calleesNamedBy, declarationOfType, functionName, sourcesOfLocal, stateBehind } from './sources.ts';
import {
  bareType,
  elementTypeOf,
  isEntityType,
  isIdType,
  keyedTypeOf,
  meaningOf,
  typeName,
} from './type-forms.ts';

/** A function of a class, an object or a file that may be a project's world. */
export interface Method {
  readonly workspace: Workspace;
  readonly name: string;
  readonly fn: FunctionNode;
  readonly siblings: readonly FunctionNode[];
  /** Its owner is an entity, or holds the components of one. */
  readonly isOfEntity: boolean;
  /** Its owner names components in its own way, so any key counts as one. */
  readonly takesAnyKey: boolean;
}

type Parameter = ts.ParameterDeclaration;

const nameOfParameter = (parameter: Parameter): string => declaredName(parameter) ?? '';

function isWorld(parameter: Parameter): boolean {
  return WORLD_WORD.test(typeName(parameter.type) ?? nameOfParameter(parameter));
}

function isList(workspace: Workspace, parameter: Parameter): boolean {
  if (parameter.dotDotDotToken) return true;
  return parameter.type
    ? elementTypeOf(meaningOf(workspace, parameter.type)) !== undefined
    : /[^s]s$|List$/.test(nameOfParameter(parameter));
}

const isMask = (parameter: Parameter): boolean => /mask$|^bits$|signature$/i.test(nameOfParameter(parameter));

function isEntity({ workspace, takesAnyKey }: Method, parameter: Parameter): boolean {
  if (isList(workspace, parameter) || isWorld(parameter)) return false;
  const isNumber = meaningOf(workspace, parameter.type)?.kind === ts.SyntaxKind.NumberKeyword;
  return (
    isEntityType(parameter.type) ||
    ENTITY_WORD.test(nameOfParameter(parameter)) ||
    (takesAnyKey &&
      isNumber &&
      !KIND_WORD.test(nameOfParameter(parameter)) &&
      isUsedAsKey(workspace, parameter))
  );
}

function isCallback(workspace: Workspace, parameter: Parameter): boolean {
  const type = meaningOf(workspace, parameter.type);
  if (type) return ts.isFunctionTypeNode(type);
  return referencesTo(parameter).some((use) => callOf(use)?.kind === ts.SyntaxKind.CallExpression);
}

/** Whether a parameter names a kind of component, or several, or is a component that knows its own kind. */
function isKind({ workspace, name, takesAnyKey }: Method, parameter: Parameter): boolean {
  const own = nameOfParameter(parameter);
  if (NO_KIND_WORD.test(name) || NO_KIND_WORD.test(own) || isCallback(workspace, parameter)) return false;
  const type = typeName(elementTypeOf(parameter.type) ?? parameter.type) ?? '';
  const isTypedSo = /^Component(?:Class|Type|Ctor|Constructor|Key|Name|Id|Mask)/.test(type);
  if (/component|^query/i.test(name) || isTypedSo || isMask(parameter) || keyedTypeOf(workspace, parameter))
    return true;
  const isNamed = KIND_WORD.test(own) || /comp/i.test(type);
  const isQuantity = bareType(parameter.type)?.kind === ts.SyntaxKind.NumberKeyword && !isNamed;
  if (isNamed && /^(?:get|has|add|set|remove)$/.test(name)) return true;
  return (
    (isNamed || takesAnyKey || parameter.dotDotDotToken !== undefined) &&
    !isQuantity &&
    isUsedAsKey(workspace, parameter)
  );
}

/** Whether it only notes its argument in a list that another method empties as it does the work. */
function waits({ workspace, fn, siblings }: Method): boolean {
  const { fills, empties } = effectsOf(workspace, fn);
  const worksOff = (other: FunctionNode): boolean =>
    other.parameters.length <= 1 &&
    effectsOf(workspace, other).empties.size > 0 &&
    within(other, 'loops').length + namesWithin(other, 'forEach').length > 0 &&
    [...fills].some((list) => namesWithin(other, list).length > 0);
  return empties.size === 0 && siblings.some((other) => other !== fn && worksOff(other));
}

function throwsWithout(fn: FunctionNode): boolean {
  const throws = (node: ts.Node): boolean => ts.isThrowStatement(node) || node.forEachChild(throws) === true;
  const mayBeMissing = fn.type !== undefined && ts.isUnionTypeNode(fn.type);
  return !mayBeMissing && throws(fn);
}

/** A method that takes an entity and a kind of component. */
function operationOf(
  method: Method,
  kind: Parameter,
  rest: readonly Parameter[],
  places: Omit<Wrapper, 'does'>,
): Wrapper | undefined {
  const { workspace, name, fn } = method;
  const { fills, empties } = effectsOf(workspace, fn);
  const result = resultOf(workspace, fn).kind;
  const [data] = rest;
  const variadic = kind.dotDotDotToken ? true : undefined;
  if (/^_?(?:on|notify|emit|record|mark|register)(?![a-z])/.test(name)) return undefined;
  const add: Wrapper = { does: 'add', ...places, variadic, values: data && (places.component as number) + 1 };
  if (/^_?has(?:Components?|All)$/.test(name)) return { does: 'has', ...places, variadic };
  if (GIVING_VERB.test(name)) return add;
  if (TAKING_VERB.test(name))
    return { does: 'remove', ...places, variadic, waits: empties.size === 0 || undefined };
  const isRead = /^_?get(?!Or)/.test(name) && result === 'value';
  if (isRead && !isList(workspace, kind))
    return { does: 'get', ...places, throws: throwsWithout(fn) || undefined };
  if (data && fills.size > 0 && (result === 'nothing' || !(data.questionToken ?? data.initializer)))
    return add;
  if (empties.size > 0 && result !== 'value') return { does: 'remove', ...places, variadic };
  if (result === 'nothing')
    return fills.size > 0 && !data
      ? waits(method)
        ? { does: 'remove', ...places, waits: true }
        : add
      : undefined;
  // To have any of several shows none of them.
  if (result === 'answer')
    return /any|some/i.test(name) || (namesWithin(fn, 'some').length > 0 && isList(workspace, kind))
      ? undefined
      : { does: 'has', ...places, variadic };
  const makesIfMissing = /ensure|Or(?:Add|Create)|^create/.test(name);
  if (makesIfMissing) return add;
  const isOne = result !== 'list' && !isList(workspace, kind) && empties.size === 0;
  return isOne ? { does: 'get', ...places, throws: throwsWithout(fn) || undefined } : undefined;
}

/** The class that a look-up gives for an entity, if that is no entity itself. */
export function bagOf(workspace: Workspace, fn: FunctionNode): ts.ClassLikeDeclaration | undefined {
  const [field] = returnedBy(fn).map((one) => stateBehind(one, fn));
  const stored = fn.type || !field ? undefined : namesWithin(fn.getSourceFile(), field)[0]?.parent;
  const kept = stored && ts.isPropertyDeclaration(stored) ? (stored.type ?? stored.initializer) : undefined;
  const type = fn.type ?? (kept as ts.NodeWithTypeArguments | undefined)?.typeArguments?.[1];
  const declaration = declarationOfType(workspace, type);
  return declaration && ts.isClassLike(declaration) && !isEntityType(type) ? declaration : undefined;
}

/** A method that takes just an entity. */
function aboutEntity(method: Method, entity: number): Wrapper | undefined {
  const { workspace, name, fn, siblings } = method;
  if (/component|tag|all|^_?on[A-Z]|index/i.test(name) && !bagOf(workspace, fn)) return undefined;
  const { empties } = effectsOf(workspace, fn);
  const result = resultOf(workspace, fn).kind;
  // The fields in which a new entity is entered tell this from a method about one of its parts.
  const roll = siblings
    .filter((other) => isMaker({ ...method, fn: other, name: functionName(other) ?? '' }))
    .flatMap((maker) => [...effectsOf(workspace, maker).fills]);
  const isNamedSo = TAKING_VERB.test(name) && /^_?[a-z]+(?:Entity\w*|ById|Immediate\w*)?$/.test(name);
  const isOfWhole = /^_?[a-z]+$|entity|remov|destr|delet|despawn|dead/i.test(name);
  const isUnnamed = isOfWhole && !GIVING_VERB.test(name) && (result === 'nothing' || result === 'answer');
  const emptiesAll = empties.size > 0 && within(fn, 'loops').length + namesWithin(fn, 'forEach').length > 0;
  if (
    isNamedSo ||
    (isUnnamed &&
      (roll.some((field) => empties.has(field)) || (roll.length === 0 && emptiesAll) || waits(method)))
  )
    return { does: 'destroy', entity, waits: empties.size === 0 || waits(method) || undefined };
  if (result === 'value' && bagOf(workspace, fn)) return { does: 'lookUp', entity };
  const [only, ...others] = returnedBy(fn);
  const asksRoll =
    only && others.length === 0 && ts.isCallExpression(only) && roll.includes(stateBehind(only, fn) ?? '');
  const isAlive = asksRoll || /alive|exists|^hasEntity$/i.test(name);
  return result === 'answer' && isAlive ? { does: 'alive', entity } : undefined;
}

/** It counts out an id or makes an entity's object, and gives it nothing of its own choosing. */
function isMaker({ workspace, fn, name }: Method): boolean {
  const result = resultOf(workspace, fn).kind;
  const calls = within(fn, 'calls');
  const isNew = (call: ts.Node): boolean =>
    ts.isNewExpression(call) && BAG_WORD.test(lastName(call.expression) ?? '');
  const handsOutStep = returnedBy(fn).some((one) =>
    [one, ...(ts.isIdentifier(one) ? sourcesOfLocal(declarationOf(one) ?? one) : [])].some(
      (source) => ts.isPostfixUnaryExpression(source) || ts.isPrefixUnaryExpression(source),
    ),
  );
  const isNamedSo = /^(?:create|spawn|new|make|alloc[a-z]*|add)(?:Entity)?$/.test(name);
  const isEntityResult =
    result === 'entity' ||
    (result === 'value' && (isNamedSo || (handsOutStep && fn.parameters.length === 0)));
  const namesOwn = (call: Call): boolean =>
    calleesNamedBy(workspace, call).length > 0 &&
    argumentsOf(call)
      .slice(1)
      .some(
        (one) => ts.isStringLiteralLike(one) || ts.isNewExpression(one) || /^[A-Z]/.test(lastName(one) ?? ''),
      );
  const adds = (call: Call): boolean => /component/i.test(lastName(call.expression) ?? '');
  const givesOwn =
    calls.some(namesOwn) || (calls.some(adds) && !fn.parameters.some((one) => isList(workspace, one)));
  return isEntityResult && !givesOwn && (effectsOf(workspace, fn).counts || calls.some(isNew));
}

/** It keeps the object that it is given, and gives that back as the entity. */
function adoptsObject({ workspace, fn }: Method, [only, other]: readonly Parameter[]): boolean {
  const isKept =
    only !== undefined && !other && !isList(workspace, only) && isHandedTo(only, isGrowingMethod);
  return (
    isKept &&
    resultOf(workspace, fn).kind === 'entity' &&
    !isIdType(workspace, only.type) &&
    effectsOf(workspace, fn).fills.size > 0
  );
}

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

function queryOf(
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
    const isOfEntities =
      result.of === 'entities' || (!result.of && first && (isJoin || /entit|query/i.test(name)));
    const isOfAll =
      !result.rows && (/entit/i.test(name) || (parameters.length === 0 && /^(?:get)?all$/i.test(name)));
    return isOfEntities && (first || isOfAll)
      ? {
          ...places,
          results: isLive(method) ? 'live' : 'copy',
          rows: result.rows ?? (result.of || !fn.type ? undefined : {}),
        }
      : undefined;
  }
  if (first && result.kind === 'entity') return { ...places, results: 'first' };
  if (!isJoin || result.kind !== 'value') return undefined;
  if (/first|one|single/i.test(name)) return { ...places, results: 'first' };
  return /query|view|filter|group|with|family/i.test(name + (typeName(fn.type) ?? ''))
    ? { ...places, results: 'copy' }
    : undefined;
}

/** It files its argument in a list whose elements another method runs. */
function isScheduler({ workspace, name, fn, siblings }: Method): boolean {
  if (/system/i.test(name)) return /^(?:add|register|use|with)/.test(name);
  const { fills } = effectsOf(workspace, fn);
  const runs = (other: FunctionNode): boolean =>
    /update|tick|step|run|frame|execute/i.test(declaredName(other) ?? '') &&
    within(other, 'calls').some((call) => {
      const isOfElement =
        ts.isIdentifier(call.expression) || /update|run|tick|execute/.test(lastName(call.expression) ?? '');
      return (
        isOfElement &&
        calleesNamedBy(workspace, call).length === 0 &&
        fills.has(stateBehind(call.expression, other) ?? '')
      );
    });
  return (
    !/^(?:on|once|subscribe|listen)/.test(name) &&
    fn.parameters.some(
      (one) =>
        isHandedTo(one, isGrowingMethod) &&
        !referencesTo(one).some((use) => accessOn(use) && lastName(accessOn(use)!) === 'id'),
    ) &&
    siblings.some(runs)
  );
}

/** What a function does in ECS terms, by its parameters, its result and what it does to its owner's fields. */
export function wrapperFor(method: Method): Wrapper | undefined {
  const { workspace, fn, isOfEntity } = method;
  const all = positionalParametersOf(fn);
  const parameters = all.filter((one, index) => index > 0 || !isWorld(one));
  const [entity, another] = isOfEntity ? [] : parameters.slice(0, 2).filter((one) => isEntity(method, one));
  const others = parameters.filter((one) => one !== entity);
  const [kind, ...rest] = others;
  const isKeyed = kind !== undefined && isKind(method, kind);
  if (another) return undefined;
  if ((entity || isOfEntity) && isKeyed && !isMaker(method))
    return operationOf(method, kind, rest, {
      entity: entity ? all.indexOf(entity) : 'this',
      component: all.indexOf(kind),
    });
  if (isOfEntity) return undefined;
  if (/^(?:create|define|make)System$/.test(method.name))
    return parameters.some((one) => isCallback(workspace, one)) ? { does: 'engine' } : undefined;
  if (adoptsObject(method, parameters)) return { does: 'make', values: all.indexOf(parameters[0]!) };
  if (!entity && isScheduler(method)) return { does: 'schedule' };
  if (isMaker(method) && !/^_?(?:get|find|query|peek|clone|load|deserialize)/.test(method.name))
    return { does: 'make', component: isKeyed && isList(workspace, kind) ? all.indexOf(kind) : undefined };
  if (entity)
    return others.every((one) => one.questionToken ?? one.initializer)
      ? aboutEntity(method, all.indexOf(entity))
      : undefined;
  return queryOf(method, parameters, isKeyed ? others.filter((one) => isKind(method, one)) : []);
}

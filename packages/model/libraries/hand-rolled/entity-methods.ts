import ts from 'typescript';
import type { Workspace } from '../../files/workspace.ts';
import type { FunctionNode } from '../../syntax/node-types.ts';
import { returnedBy } from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { GIVING_VERB, TAKING_VERB } from '../../vocabulary/names.ts';
import type { Wrapper } from '../../vocabulary/own-world.ts';
import { effectsOf } from './effects.ts';
import { isMaker } from './makers.ts';
import { isList, isOptional, type Method, type Parameter } from './parameters.ts';
import { resultOf } from './results.ts';
import { declarationOfType, functionName, stateBehind } from './sources.ts';
import { isEntityType, typeName } from './type-forms.ts';

const hasLoop = (fn: FunctionNode): boolean =>
  within(fn, 'loops').length + namesWithin(fn, 'forEach').length > 0;

/** Whether it only notes its argument in a list that another method empties as it does the work. */
function waits({ workspace, fn, siblings }: Method): boolean {
  const { fills, empties } = effectsOf(workspace, fn);
  const worksOff = (other: FunctionNode): boolean =>
    other.parameters.length <= 1 &&
    effectsOf(workspace, other).empties.size > 0 &&
    hasLoop(other) &&
    [...fills].some((list) => namesWithin(other, list).length > 0);
  return empties.size === 0 && siblings.some((other) => other !== fn && worksOff(other));
}

function throwsWithout(fn: FunctionNode): boolean {
  const throws = (node: ts.Node): boolean => ts.isThrowStatement(node) || node.forEachChild(throws) === true;
  const mayBeMissing = fn.type !== undefined && ts.isUnionTypeNode(fn.type);
  return !mayBeMissing && throws(fn);
}

/** A method that takes an entity and a kind of component. */
export function operationOf(
  method: Method,
  kind: Parameter,
  rest: readonly Parameter[],
  places: Omit<Wrapper, 'does'>,
): Wrapper | undefined {
  // An option has its own ways to be tested, and is not the component's data.
  if (/^(?:Option|Maybe|Result)$/.test(typeName(method.fn.type) ?? '')) return { does: 'nothing', ...places };
  const { workspace, name, fn } = method;
  const { fills, empties } = effectsOf(workspace, fn);
  const result = resultOf(workspace, fn).kind;
  const [data] = rest;
  const variadic = kind.dotDotDotToken ? true : undefined;
  if (/^_?(?:on|notify|emit|record|mark|register)(?![a-z])/.test(name)) return undefined;
  const add: Wrapper = { does: 'add', ...places, variadic, values: data && (places.component as number) + 1 };
  const has: Wrapper = { does: 'has', ...places, variadic };
  const remove: Wrapper = { does: 'remove', ...places, variadic };
  const get: Wrapper = { does: 'get', ...places, throws: throwsWithout(fn) || undefined };
  const isOfSeveral = isList(workspace, kind);

  if (/^_?has(?:Components?|All)$/.test(name)) return has;
  if (GIVING_VERB.test(name)) return add;
  if (TAKING_VERB.test(name)) return { ...remove, waits: empties.size === 0 || undefined };
  const isRead = /^_?get(?!Or)/.test(name) && result === 'value';
  if (isRead && !isOfSeveral) return get;

  const filesData = data !== undefined && fills.size > 0;
  if (filesData && (result === 'nothing' || !isOptional(data))) return add;
  if (empties.size > 0 && result !== 'value') return remove;
  if (result === 'nothing') {
    if (fills.size === 0) return undefined;
    return waits(method) ? { does: 'remove', ...places, waits: true } : add;
  }
  if (result === 'answer') {
    // To have any of several shows none of them.
    const asksForAny = /any|some/i.test(name) || (isOfSeveral && namesWithin(fn, 'some').length > 0);
    return asksForAny ? undefined : has;
  }
  const makesIfMissing = /ensure|Or(?:Add|Create)|^create/.test(name);
  if (makesIfMissing) return add;
  const givesOne = result !== 'list' && !isOfSeveral && empties.size === 0;
  return givesOne ? get : undefined;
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

/** Kept for each reading of an owner, which has a list of siblings of its own. */
const rolls = new WeakMap<Method['siblings'], readonly string[]>();

/** The fields in which a new entity is entered. They tell a method about the whole from one about a part. */
function rollOf(method: Method): readonly string[] {
  const { workspace, siblings } = method;
  const roll =
    rolls.get(siblings) ??
    siblings
      .filter((other) => isMaker({ ...method, fn: other, name: functionName(other) ?? '' }))
      .flatMap((maker) => [...effectsOf(workspace, maker).fills]);
  rolls.set(siblings, roll);
  return roll;
}

function destroys(method: Method, roll: readonly string[]): boolean {
  const { workspace, name, fn } = method;
  if (TAKING_VERB.test(name) && /^_?[a-z]+(?:Entity\w*|ById|Immediate\w*)?$/.test(name)) return true;
  const isOfWhole = /^_?[a-z]+$|entity|remov|destr|delet|despawn|dead/i.test(name) && !GIVING_VERB.test(name);
  const result = resultOf(workspace, fn).kind;
  const givesNoValue = result === 'nothing' || result === 'answer';
  if (!isOfWhole || !givesNoValue) return false;
  const { empties } = effectsOf(workspace, fn);
  const strikesOff =
    roll.length > 0 ? roll.some((field) => empties.has(field)) : empties.size > 0 && hasLoop(fn);
  return strikesOff || waits(method);
}

/** A method that takes just an entity. */
export function aboutEntity(method: Method, entity: number): Wrapper | undefined {
  const { workspace, name, fn } = method;
  if (/component|tag|all|^_?on[A-Z]|index/i.test(name) && !bagOf(workspace, fn)) return undefined;
  const result = resultOf(workspace, fn).kind;
  const roll = rollOf(method);
  if (destroys(method, roll))
    return { does: 'destroy', entity, waits: effectsOf(workspace, fn).empties.size === 0 || undefined };
  if (result === 'value' && bagOf(workspace, fn)) return { does: 'lookUp', entity };
  const [only, ...others] = returnedBy(fn);
  const asksRoll =
    only && others.length === 0 && ts.isCallExpression(only) && roll.includes(stateBehind(only, fn) ?? '');
  const isAlive = asksRoll || /alive|exists|^hasEntity$/i.test(name);
  return result === 'answer' && isAlive ? { does: 'alive', entity } : undefined;
}

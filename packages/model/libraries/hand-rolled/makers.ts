import ts from 'typescript';
import { declarationOf } from '../../names/scopes.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, lastName, returnedBy } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { isGrowingMethod } from '../../values/collections.ts';
import { BAG_WORD } from '../../vocabulary/names.ts';
import { effectsOf, isHandedTo } from './effects.ts';
import { isList, type Method, type Parameter } from './parameters.ts';
import { resultOf } from './results.ts';
import { calleesNamedBy, sourcesOfLocal } from './sources.ts';
import { isIdType } from './type-forms.ts';

/** It counts out an id or makes an entity's object, and gives it nothing of its own choosing. */
export function isMaker({ workspace, fn, name }: Method): boolean {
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
  const givesId = isNamedSo || (handsOutStep && fn.parameters.length === 0);
  if (result !== 'entity' && !(result === 'value' && givesId)) return false;
  const isKey = (one: ts.Node): boolean =>
    ts.isStringLiteralLike(one) || ts.isNewExpression(one) || /^[A-Z]/.test(lastName(one) ?? '');
  const namesOwn = (call: Call): boolean =>
    calleesNamedBy(workspace, call).length > 0 && argumentsOf(call).slice(1).some(isKey);
  const adds = (call: Call): boolean => /component/i.test(lastName(call.expression) ?? '');
  const givesOwn =
    calls.some(namesOwn) || (calls.some(adds) && !fn.parameters.some((one) => isList(workspace, one)));
  return !givesOwn && (effectsOf(workspace, fn).counts || calls.some(isNew));
}

/** It keeps the object that it is given, and gives that back as the entity. */
export function adoptsObject({ workspace, fn }: Method, [only, other]: readonly Parameter[]): boolean {
  if (!only || other) return false;
  const isOneObject = !isList(workspace, only) && !isIdType(workspace, only.type);
  const isKept = isHandedTo(only, isGrowingMethod) && effectsOf(workspace, fn).fills.size > 0;
  return isOneObject && isKept && resultOf(workspace, fn).kind === 'entity';
}

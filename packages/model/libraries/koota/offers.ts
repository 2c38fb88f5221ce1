import type ts from 'typescript';
import { libraryCallAt, type ResolvedCall } from '../../ecs/library-calls.ts';
import { readTerms } from '../../ecs/terms.ts';
import type { Workspace } from '../../files/workspace.ts';
import type { Call, FunctionNode } from '../../syntax/node-types.ts';
import { isCall, isFunction, lastName } from '../../syntax/nodes.ts';
import { stringOf, valueOf } from '../../values/ask.ts';
import {
  ANY_MEMBER,
  type Definition,
  type Lending,
  type MemberPath,
  type Offer,
} from '../../vocabulary/data-handling.ts';
import { entriesOf, knownCallAt } from '../schemas.ts';
import { slotsOf } from './queries.ts';

/** A trait that the library's own call declares, and no relation. */
export function isTrait(workspace: Workspace, { node }: Definition): boolean {
  return isCall(node) && knownCallAt(workspace, node)?.name === 'trait';
}

/** A schema that is an object gets a column for each field. One that is a function makes an object for each entity. */
export function hasColumns(workspace: Workspace, { schema }: Definition): boolean {
  return schema !== undefined && valueOf(workspace, schema)?.kind === 'object';
}

export function functionOf(workspace: Workspace, node: ts.Node | undefined): FunctionNode | undefined {
  const value = node && valueOf(workspace, node);
  return value?.kind === 'function' && isFunction(value.node) ? value.node : undefined;
}

function inSlot(slot: number, path: MemberPath): MemberPath | undefined {
  if (path.length === 0) return path;
  return path[0] === String(slot) ? path.slice(1) : undefined;
}

/** A store has the entity's index after the field, or before it where it holds objects. */
function inStore(isByField: boolean, path: MemberPath | undefined): MemberPath | undefined {
  const position = isByField ? 1 : 0;
  return path?.[position] === ANY_MEMBER ? path.toSpliced(position, 1) : undefined;
}

/** `updateEach` compares the fields before and after. To turn that off is to want no watcher told. */
function lendingOfUpdate({ workspace, args: [, options] }: ResolvedCall): Lending {
  const mode = stringOf(workspace, entriesOf(workspace, options)?.get('changeDetection'));
  return { isWrittenBack: true, heardDepth: !options || mode === 'auto' || mode === 'always' ? 1 : Infinity };
}

function offersOfLoop(call: ResolvedCall): Offer[] {
  const { workspace, self, name, args } = call;
  const [holder, entity] = functionOf(workspace, args[0])?.parameters ?? [];
  const query = self?.kind === 'query' && !self.otherViews?.length ? self : undefined;
  if (!holder) return [];
  return slotsOf(query).flatMap(({ component, node: mention }, slot): Offer[] => {
    if (!isTrait(workspace, component)) return [];
    const isCopy = hasColumns(workspace, component);
    if (name === 'query.useStores')
      return [{ mention, holder, narrow: (path) => inStore(isCopy, inSlot(slot, path)) }];
    const lending = name === 'query.updateEach' ? lendingOfUpdate(call) : undefined;
    return [{ ...lending, isCopy, mention, holder, entity, narrow: (path) => inSlot(slot, path) }];
  });
}

const OFFERING = /^(?:updateEach|readEach|useStores|getStore|useTraitEffect)$/;

export function kootaOffersAt(workspace: Workspace, node: Call): Offer[] {
  const call = OFFERING.test(lastName(node.expression) ?? '') ? libraryCallAt(workspace, node) : undefined;
  if (!call) return [];
  if (call.name.startsWith('query.')) return offersOfLoop(call);
  const [entity, mention, callback] = call.args;
  const trait = mention && readTerms(call, [mention]).terms[0]?.component;
  if (!trait) return [];
  const isCopy = hasColumns(workspace, trait);
  if (call.name === 'getStore') return [{ mention, holder: node, narrow: (path) => inStore(isCopy, path) }];
  const holder = call.name === 'useTraitEffect' ? functionOf(workspace, callback)?.parameters[0] : undefined;
  return holder ? [{ mention, holder, entity, isCopy }] : [];
}

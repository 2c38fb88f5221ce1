import ts from 'typescript';
import { libraryCallAt } from '../../ecs/library-calls.ts';
import { operationAt } from '../../ecs/operations.ts';
import { aliasedBy } from '../../ecs/subjects.ts';
import { readTerms } from '../../ecs/terms.ts';
import type { Workspace } from '../../files/workspace.ts';
import { usesOfObject } from '../../flow/object-uses.ts';
import { runAround } from '../../flow/runs.ts';
import { isForeign } from '../../names/imports.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, isCall, lastName, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { originOfName } from '../../values/origins.ts';
import {
  ANY_MEMBER,
  type MemberPath,
  type Signal,
  type Watch,
  type Watching,
} from '../../vocabulary/data-handling.ts';
import { knownCallAt } from '../schemas.ts';
import { functionOf } from './offers.ts';

/** Modifiers for additions and for changes give the same terms, so only what made the callee tells them apart. */
function isChangedModifier(workspace: Workspace, call: Call): boolean {
  const callee = unwrap(call.expression);
  const origin = ts.isIdentifier(callee) ? originOfName(workspace, callee) : undefined;
  const maker = origin && !isForeign(origin) ? aliasedBy(origin) : callee;
  return maker !== undefined && isCall(maker) && knownCallAt(workspace, maker)?.name === 'createChanged';
}

const SIZE = /^(?:length|size)$/;

/**
 * What a view shows of a hook's value. An object that it only hands on, or reads in a frame's
 * callback, is used live and needs no new render.
 */
function renderedPaths(workspace: Workspace, hook: Call): MemberPath[] {
  const view = runAround(hook);
  return usesOfObject(workspace, hook)
    .filter(({ kind, site, isNaming }) => kind !== 'write' && !isNaming && runAround(site) === view)
    .map(({ path }) => path.map((name) => (SIZE.test(name) ? ANY_MEMBER : name)));
}

function watchesAt(workspace: Workspace, node: Call): Watch[] {
  const isEffect = lastName(node.expression) === 'useTraitEffect';
  const call = isEffect ? libraryCallAt(workspace, node) : knownCallAt(workspace, node);
  const [first, second, third] = call?.args ?? [];
  if (!call || !first) return [];
  switch (call.name) {
    case 'world.onChange':
      return [{ mention: first, scope: functionOf(workspace, second) }];
    case 'useTraitEffect':
      return second ? [{ mention: second, scope: functionOf(workspace, third) }] : [];
    case 'useTrait':
      return second ? [{ mention: second, paths: renderedPaths(workspace, node) }] : [];
    default:
      return isChangedModifier(workspace, node)
        ? readTerms(call, call.args).terms.map((term) => ({ mention: term.node, scope: runAround(node) }))
        : [];
  }
}

function signalAt(workspace: Workspace, call: Call): Signal | undefined {
  const [mention, , tells] = argumentsOf(call);
  const name = receiverOf(call) && lastName(call.expression);
  if (name === 'changed') return { mention, isBare: true };
  const isSet = name === 'set' && operationAt(workspace, call) !== undefined;
  return isSet && tells?.kind !== ts.SyntaxKind.FalseKeyword ? { mention } : undefined;
}

export const kootaWatching: Watching = {
  evidence: /\b(?:onChange|useTrait|useTraitEffect)\b|Changed\w*\s*\(|\bcreateChanged\b/i,
  watchesIn: (workspace, tree) => within(tree, 'calls').flatMap((call) => watchesAt(workspace, call)),
  signalAt,
  advice: 'Call `changed({component})` on the entity afterwards, or store a new value with `set`.',
  cure: { call: '{entity}.changed({component})' },
};

import ts from 'typescript';
import { operationAt } from '../../ecs/operations.ts';
import type { Workspace } from '../../files/workspace.ts';
import { usesOfObject } from '../../flow/object-uses.ts';
import { runAround } from '../../flow/runs.ts';
import { referencesTo } from '../../names/scopes.ts';
import type { Call } from '../../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  bindingOf,
  callOf,
  isFunction,
  lastName,
  receiverOf,
} from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import type { DataHandling, Signal, Watch } from '../../vocabulary/data-handling.ts';
import { knownCallAt } from '../schemas.ts';

/** A query that is made and used in one run of a function asks its predicate anew each time. */
function isKept(call: Call): boolean {
  const access = accessOn(call);
  const next =
    access && /^(?:with|without|where|connect)$/.test(lastName(access) ?? '') ? callOf(access) : undefined;
  if (next) return isKept(next);
  const binding = bindingOf(call);
  const run = runAround(call);
  if (!binding || !run || !ts.isVariableDeclaration(binding)) return binding !== undefined;
  return referencesTo(binding).some((reference) => runAround(reference) !== run);
}

/** A `where` watches what its predicate reads of the entity. */
function watchesAt(workspace: Workspace, node: Call): Watch[] {
  const [argument] =
    lastName(node.expression) === 'where' && knownCallAt(workspace, node) ? argumentsOf(node) : [];
  const predicate = argument && isKept(node) ? valueOf(workspace, argument) : undefined;
  if (predicate?.kind !== 'function' || !isFunction(predicate.node)) return [];
  const [entity] = predicate.node.parameters;
  return (entity ? usesOfObject(workspace, entity) : []).flatMap(({ site, path: [key, ...path] }) =>
    key === undefined ? [] : [{ mention: site, key, paths: [path] }],
  );
}

/** Every change that goes through the world has all queries look at the entity again. */
function signalAt(workspace: Workspace, call: Call): Signal | undefined {
  const name = receiverOf(call) && lastName(call.expression);
  if (name === 'reindex' || name === 'evaluate') return { isBare: true };
  const operation = operationAt(workspace, call);
  if (!operation || !['add', 'remove', 'destroy'].includes(operation.kind)) return undefined;
  return { isBare: name === 'update' && argumentsOf(call).length === 1 };
}

const shared = {
  keepsObject: () => true,
  adoptsObjects: true,
  propertyChanges: {
    add: '{world}.addComponent({entity}, {component}, {values})',
    remove: '{world}.removeComponent({entity}, {component})',
  },
} satisfies DataHandling;

const watching = {
  signalAt,
  evidence: /\bwhere\b/,
  advice: 'Call `reindex` on the world afterwards, or use `update`.',
};

export const miniplexDataHandling: DataHandling = {
  ...shared,
  watching: {
    ...watching,
    watchesIn: (workspace, tree) => within(tree, 'calls').flatMap((call) => watchesAt(workspace, call)),
  },
};

/** It has no predicates. */
export const miniplex1DataHandling: DataHandling = {
  ...shared,
  propertyChanges: { ...shared.propertyChanges, isStrict: true },
  watching: { ...watching, watchesIn: () => [] },
};

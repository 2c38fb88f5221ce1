import ts from 'typescript';
import { operationAt } from '../ecs/operations.ts';
import { viewsIn } from '../ecs/views.ts';
import { entryIn, groupedBy } from '../files/lists.ts';
import { cachedOn, cachedOnNode, memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import {
  accessOn,
  assignmentTo,
  callOf,
  callTaking,
  contains,
  lastName,
  nodeAt,
  wrapped,
} from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { eachUsageOf } from '../values/usages.ts';
import type { Component, Descriptor, View } from '../vocabulary/values.ts';
import { isInType, treesMentioning } from './mentions.ts';

/** What one mention of a component does towards putting it on an entity. */
export type MentionRole =
  | { readonly kind: 'looks' }
  | { readonly kind: 'mayAdd' }
  | { readonly kind: 'term'; readonly view: View; readonly isRequired: boolean }
  | { readonly kind: 'carried'; readonly descriptor: Descriptor };

const LOOKS: MentionRole = { kind: 'looks' };
const MAY_ADD: MentionRole = { kind: 'mayAdd' };

const wordPositionsIn = cachedOnNode(({ text }: ts.SourceFile) => {
  const positions = new Map<string, number[]>();
  for (const { 0: word, index } of text.matchAll(/[\w$]+/g)) entryIn(positions, word, () => []).push(index);
  return positions;
});

/** Where a file's text has `name`, with no letter or digit on either side. */
function positionsOf(tree: ts.SourceFile, name: string): readonly number[] {
  if (/^[\w$]+$/.test(name)) return wordPositionsIn(tree).get(name) ?? [];
  const spelling = new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`, 'g');
  return Array.from(tree.text.matchAll(spelling), ({ index }) => index);
}

/** Each mention of a component but its declaration. A key of an entity type is any word so spelled. */
export function* mentionsOfComponent(
  workspace: Workspace,
  { node, name: own, key }: Component,
): Generator<ts.Node> {
  const isMember = ts.isPropertySignature(node);
  if (!isMember && !ts.isStringLiteralLike(node)) yield* eachUsageOf(workspace, declarationFor(node));
  const name = key ?? (isMember ? own : undefined);
  if (name === undefined) return;
  for (const tree of treesMentioning(workspace, node, name)) {
    for (const index of positionsOf(tree, name)) {
      const mention = nodeAt(tree, index + 1);
      if (
        !(isMember && mention === node.name) &&
        (ts.isIdentifier(mention) || ts.isStringLiteralLike(mention))
      )
        yield mention;
    }
  }
}

function descriptorListing(workspace: Workspace, node: ts.Node): Descriptor | undefined {
  const call = callTaking(wrapped(node).parent);
  const value = call && valueOf(workspace, call);
  return value?.kind === 'descriptor' ? value.descriptor : undefined;
}

/** The descriptors that list a view, and so carry what it requires. `undefined` for a list that is not understood. */
export function* descriptorsListing(workspace: Workspace, view: View): Generator<Descriptor | undefined> {
  const declaration = declarationFor(view.node);
  if (!view.dialect.facts.hasKeyedTerms) return;
  for (const usage of declaration === view.node ? [view.node] : eachUsageOf(workspace, declaration)) {
    const call = callTaking(usage);
    const isQueried = call && ['query', 'library'].includes(valueOf(workspace, call)?.kind ?? '');
    if (!isQueried && !isInType(usage)) yield descriptorListing(workspace, usage);
  }
}

/** A mention belongs to the first view in which it stands as a term. */
const termRolesIn = cachedOn((views: readonly View[]): ReadonlyMap<ts.Node, MentionRole> => {
  const roles = new Map<ts.Node, MentionRole>();
  for (const view of views) {
    for (const [node, terms] of groupedBy(view.terms, (term) => term.node)) {
      if (roles.has(node) || !contains(view.node, node)) continue;
      roles.set(node, {
        kind: 'term',
        view,
        isRequired: terms.some(({ presence }) => presence === 'required'),
      });
    }
  }
  return roles;
});

export const roleOfMention = memoizedByNode((workspace, mention: ts.Node): MentionRole => {
  const { parent } = mention;
  if (isInType(mention)) return LOOKS;
  const asTerm = termRolesIn(viewsIn(workspace, mention.getSourceFile())).get(mention);
  if (asTerm) return asTerm;
  const descriptor = descriptorListing(workspace, mention);
  if (descriptor) return descriptor.isComplete ? { kind: 'carried', descriptor } : MAY_ADD;

  // `entity.health`, where components are properties.
  const isKey = ts.isPropertyAccessExpression(parent) && parent.name === mention;
  if (isKey || ts.isBindingElement(parent)) return assignmentTo(parent) ? MAY_ADD : LOOKS;
  const member = accessOn(mention);
  const method = member && callOf(member);
  if (method) return (operationAt(workspace, method)?.kind ?? 'add') === 'add' ? MAY_ADD : LOOKS;
  if (member) return isStorage(workspace, member) ? LOOKS : MAY_ADD;
  const call = callTaking(mention);
  if (!call) return MAY_ADD;
  const kind = operationAt(workspace, call)?.kind;
  const isLooking = kind ? kind !== 'add' : lastName(call.expression) === 'registerComponent';
  return isLooking ? LOOKS : MAY_ADD;
}, MAY_ADD);

function isStorage(workspace: Workspace, member: ts.Node): boolean {
  const kind = valueOf(workspace, member)?.kind;
  return kind === 'column' || kind === 'data';
}

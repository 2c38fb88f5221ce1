import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import { firstIndex } from '../files/lists.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { referencesTo } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  isCall,
  lastName,
  receiverOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { stringOf, valueOf } from '../values/ask.ts';
import { holderOf } from '../values/members.ts';
import type { Manner, Signature } from '../vocabulary/facts.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { dialectOfValue } from '../vocabulary/value-kinds.ts';
import type { Dialect, Terms, Value } from '../vocabulary/values.ts';
import { libraryCallAt, mayBeLibraryCall } from './library-calls.ts';
import { NO_TERMS, readTerms, UNKNOWN_TERMS } from './terms.ts';
import { wrapperAt, wrapperSignature } from './wrappers.ts';

interface Resolved {
  readonly dialect: Dialect;
  readonly signature: Signature;
}

/** What a dialect's table of operations says of a call. */
export function operationEntryOf(
  workspace: Workspace,
  dialect: Dialect,
  key: string,
  node: Call,
  self?: Value,
): Resolved | undefined {
  const entry = entryOf(dialect.operations, key);
  const signature =
    typeof entry === 'function' ? entry({ workspace, dialect, node, self, args: argumentsOf(node) }) : entry;
  return signature && { dialect, signature };
}

function partOf(call: Call, place: number | 'self' | undefined): ts.Expression | undefined {
  return place === 'self' ? receiverOf(call) : argumentsOf(call)[place ?? -1];
}

/** In untyped code, `x.get(Position)` is known by its argument: that is a component, so `x` is an entity. */
function resolveByArgument(workspace: Workspace, node: Call): Resolved | undefined {
  const name = lastName(node.expression) ?? '';
  for (const key of [`entity.${name}`, `world.${name}`]) {
    for (const dialect of dialectsAround(workspace, node)) {
      const resolved = operationEntryOf(workspace, dialect, key, node);
      const argument = resolved && partOf(node, resolved.signature.component);
      const value = argument && valueOf(workspace, argument);
      if (!value) continue;
      // `set.add(component)` and `map.get(key)` are far commoner than their namesakes on entities.
      const isTelling = /Component/.test(name);
      if (value.kind === 'component' && value.component.dialect === dialect) return resolved;
      if (
        isTelling &&
        (dialectOfValue(value) === dialect || (value.kind === 'primitive' && dialect.facts.hasStringKeys))
      )
        return resolved;
    }
  }
  return undefined;
}

function resolveCall(workspace: Workspace, node: Call): Resolved | undefined {
  const wrapper = wrapperAt(workspace, node);
  if (wrapper || !mayBeLibraryCall(workspace, node)) return wrapperSignature(wrapper);
  const call = libraryCallAt(workspace, node);
  const known = call && operationEntryOf(workspace, call.dialect, call.name, node, call.self);
  const receiver = receiverOf(node);
  if (known || !receiver) return known;
  const kind = valueOf(workspace, receiver)?.kind;
  if (kind === 'collection' || kind === 'library' || kind === 'query') return undefined;
  const byArgument = resolveByArgument(workspace, node);
  return kind === 'world' && byArgument?.signature.entity === 'self' ? undefined : byArgument;
}

/** What the query requires that a call is made on, or that gave the entity which it is made on. */
function requiredAt(workspace: Workspace, call: Call): Terms {
  const receiver = receiverOf(call);
  const value = receiver && valueOf(workspace, receiver);
  const query = value?.kind === 'entity' ? value.from : value;
  const view = query?.kind === 'query' ? query.view : undefined;
  if (!view) return UNKNOWN_TERMS;
  const required = view.terms.filter(({ presence }) => presence === 'required');
  return { terms: required.map((term) => ({ ...term, node: call })), isComplete: view.isComplete };
}

function termsOfCall(workspace: Workspace, call: Call, { dialect, signature }: Resolved): Terms {
  const { component: first, isVariadic, isOfWholeView } = signature;
  if (first === undefined) return isOfWholeView ? requiredAt(workspace, call) : NO_TERMS;
  const named =
    isVariadic && first !== 'self' ? argumentsOf(call).slice(first) : [partOf(call, first) ?? []].flat();
  // In a project's own world, an object may name its own kind.
  const listed =
    dialect.world && !isVariadic
      ? named
      : named.filter((argument) => !ts.isObjectLiteralExpression(unwrap(argument)));
  const found = readTerms({ workspace, dialect }, listed);
  return found.terms.length > 0 ? found : UNKNOWN_TERMS;
}

function operationOfCall(workspace: Workspace, node: Call): Operation | undefined {
  const resolved = resolveCall(workspace, node);
  if (!resolved) return undefined;
  const { dialect, signature } = resolved;
  const args = argumentsOf(node);
  const entity = partOf(node, signature.entity);
  if (!entity) return undefined;
  const { terms, isComplete } = termsOfCall(workspace, node, resolved);
  const owner = valueOf(workspace, entity);
  return {
    kind: signature.kind,
    dialect,
    node,
    entity,
    components: terms.map(({ component, node: mention }) => ({
      component:
        (component.isForeign && owner && dialect.componentNamed?.(workspace, owner, component.name)) ||
        component,
      node: mention,
    })),
    isPartial: !isComplete,
    whenMissing: signature.whenMissing ?? 'harmless',
    isMutable: signature.isMutable ?? false,
    isDeferred: signature.isDeferred ?? false,
    readsRemoved: signature.readsRemoved,
    isNegated: signature.isNegated,
    givesState: signature.givesState,
    values: args[signature.values ?? -1],
    field: stringOf(workspace, args[signature.field ?? -1]),
  };
}

const PROPERTY_READ = { isPartial: false, isMutable: false, isDeferred: false } as const;

function livenessReadAt(workspace: Workspace, node: ts.Node): Operation | undefined {
  if (!ts.isPropertyAccessExpression(node) || callOf(node)) return undefined;
  const mannerIn = ({ facts }: Dialect): Partial<Manner> | undefined =>
    entryOf(facts.aliveProperties, node.name.text);
  const owner = dialectsAround(workspace, node).some(mannerIn)
    ? valueOf(workspace, node.expression)
    : undefined;
  if (owner?.kind !== 'entity') return undefined;
  const manner = mannerIn(owner.dialect);
  return (
    manner && {
      ...PROPERTY_READ,
      ...manner,
      node,
      kind: 'alive',
      dialect: owner.dialect,
      entity: node.expression,
      components: [],
      whenMissing: 'harmless',
    }
  );
}

function operationOfAccess(workspace: Workspace, node: ts.Node): Operation | undefined {
  const byIndex = ts.isElementAccessExpression(node) && lastName(node) === undefined;
  const isPossible = dialectsAround(workspace, node).some(
    ({ facts }) => facts.hasComponentProperties || (byIndex && facts.indexesByEntity),
  );
  const value = isPossible ? valueOf(workspace, node) : undefined;
  if (value?.kind !== 'data' || value.access?.node !== node) return undefined;
  const { component } = value;
  const mention = byIndex
    ? rootOf(holderOf(node), value.path.length)
    : ts.isPropertyAccessExpression(node)
      ? node.name
      : node;
  const whenMissing = byIndex ? 'fault' : 'undefined';
  return {
    ...PROPERTY_READ,
    node,
    kind: 'get',
    dialect: component.dialect,
    entity: value.access.entity,
    components: [{ component, node: mention }],
    whenMissing,
  };
}

/** `Position` in `Position.x`. */
function rootOf(column: ts.Node, depth: number): ts.Node {
  const inner = unwrap(column);
  return depth > 0 && ts.isPropertyAccessExpression(inner) ? rootOf(inner.expression, depth - 1) : inner;
}

/** What a call or a member access does to an entity, if anything. */
export function operationAt(workspace: Workspace, node: ts.Node): Operation | undefined {
  return isCall(node)
    ? operationOfCall(workspace, node)
    : (livenessReadAt(workspace, node) ?? operationOfAccess(workspace, node));
}

const operationsOfFile = memoizedByNode((workspace, tree: ts.SourceFile): readonly Operation[] => {
  const nodes = [...within(tree, 'calls'), ...within(tree, 'accesses')];
  return nodes.flatMap((node) => operationAt(workspace, node) ?? []).sort((a, b) => a.node.end - b.node.end);
}, []);

/** The operations in `scope`, nested functions included, in the order that they run. */
export function operationsIn(workspace: Workspace, scope: ts.Node): Operation[] {
  const all = operationsOfFile(workspace, scope.getSourceFile());
  const [from, to] = [scope.pos, scope.end].map((position) =>
    firstIndex(all, ({ node }) => node.end > position),
  );
  // An operation around the scope can end where it does.
  return all.slice(from, to).filter(({ node }) => scope.pos <= node.pos);
}

/** The library for which this use of an untyped expression shows it to be an entity. */
export function dialectTakingAsEntity(workspace: Workspace, expression: ts.Node): Dialect | undefined {
  const outer = wrapped(expression);
  if (ts.isElementAccessExpression(outer.parent) && outer.parent.argumentExpression === outer) {
    const owner = valueOf(workspace, outer.parent.expression);
    const dialect =
      owner?.kind === 'column' || owner?.kind === 'component' ? owner.component.dialect : undefined;
    return dialect?.facts.indexesByEntity && dialect.facts.entities === 'ids' ? dialect : undefined;
  }
  const access = accessOn(expression);
  const method = access && callOf(access);
  if (method) {
    const isOpen = mayBeLibraryCall(workspace, method) && valueOf(workspace, expression)?.kind !== 'world';
    const resolved = isOpen
      ? (wrapperSignature(wrapperAt(workspace, method)) ?? resolveByArgument(workspace, method))
      : undefined;
    return resolved?.signature.entity === 'self' ? resolved.dialect : undefined;
  }
  const call = callTaking(expression);
  const resolved = call && resolveCall(workspace, call);
  return resolved && argumentsOf(call)[resolved.signature.entity as number] === outer
    ? resolved.dialect
    : undefined;
}

/** A variable of which nothing is known is an entity if the code treats it as one. */
export function entityByUse(
  workspace: Workspace,
  variable: ts.Node,
  known: Value | undefined,
): Value | undefined {
  const isOpen = !known || known.kind === 'primitive' || (known.kind === 'data' && known.path.length > 0);
  if (!isOpen) return undefined;
  for (const reference of referencesTo(variable)) {
    const dialect = dialectTakingAsEntity(workspace, reference);
    if (dialect) return { kind: 'entity', dialect, isId: known?.kind === 'primitive' };
  }
  return undefined;
}

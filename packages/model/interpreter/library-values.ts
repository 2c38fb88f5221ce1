import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import { libraryCallAt, mayBeLibraryCall } from '../ecs/library-calls.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, declaredName, lastName, receiverOf } from '../syntax/nodes.ts';
import { valueOf, valueOfType } from '../values/ask.ts';
import { lineageOf } from '../values/lineage.ts';
import { classNodeOf, dialectOfValue, isEcsValue } from '../vocabulary/value-kinds.ts';
import type { Dialect, LibraryValue, Value } from '../vocabulary/values.ts';

// How the evaluator consults the dialects' tables.

function isKnown(dialect: Dialect, key: string): boolean {
  return [dialect.calls, dialect.operations, dialect.callbacks, dialect.retained, dialect.grants].some(
    (table) => table && Object.hasOwn(table, key),
  );
}

/** The library class that an instance's class extends in the end. */
function libraryBaseOf(workspace: Workspace, owner: Value): LibraryValue | undefined {
  if (owner.kind !== 'instance') return undefined;
  const node = classNodeOf(owner.of);
  const base = node ? lineageOf(workspace, node).base : owner.of;
  return base?.kind === 'library' ? base : undefined;
}

export function libraryMember(
  workspace: Workspace,
  owner: Value,
  name: string,
  node: ts.Node,
): Value | undefined {
  const base = owner.kind === 'library' ? owner : libraryBaseOf(workspace, owner);
  const dialect = dialectOfValue(base ?? owner);
  if (!dialect) return undefined;
  const prefix = base ? base.name : owner.kind;
  const key = prefix === '' || prefix === 'default' ? name : `${prefix}.${name}`;
  const use = { workspace, dialect, node, self: owner };
  const property = entryOf(dialect.properties, key);
  if (property) return property(use);
  const member = isKnown(dialect, key) ? undefined : dialect.member?.(use, name);
  if (member) return member;
  return owner.kind === 'library' || isKnown(dialect, key)
    ? { kind: 'library', dialect, name: key, self: owner }
    : undefined;
}

export function valueOfLibraryCall(
  workspace: Workspace,
  node: Call,
  callee: Value | undefined,
): Value | undefined {
  const call = callee && libraryCallAt(workspace, node, callee);
  if (call && callee.kind === 'library') return entryOf(call.dialect.calls, call.name)?.(call);
  const known = call && entryOf(call.dialect.calls, call.name)?.(call);
  if (known) return known;
  const key = `*.${lastName(node.expression)}`;
  for (const dialect of dialectsAround(workspace, node)) {
    const entry = entryOf(dialect.calls, key);
    const receiver = entry && receiverOf(node);
    const value = entry?.({
      workspace,
      dialect,
      node,
      args: argumentsOf(node),
      self: receiver && valueOf(workspace, receiver),
    });
    if (value) return value;
  }
  return undefined;
}

export function callbackParameter(workspace: Workspace, node: Call, index: number): Value | undefined {
  const call = mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
  return call && entryOf(call.dialect.callbacks, call.name)?.(call, index);
}

export function libraryType(
  workspace: Workspace,
  { dialect, name }: LibraryValue,
  typeArguments: readonly ts.TypeNode[],
): Value | undefined {
  return entryOf(dialect.types, name)?.(
    dialect,
    typeArguments.map((type) => valueOfType(workspace, type)),
  );
}

export function recognisedValue(
  workspace: Workspace,
  node: ts.Node,
  self: Value | undefined,
): Value | undefined {
  for (const dialect of dialectsAround(workspace, node)) {
    const value = dialect.recognise?.({ workspace, dialect, node, self });
    if (value) return value;
  }
  return undefined;
}

/** Untyped code leaves only the name: something called `world` is the world of the project's one library. */
export function worldByName(workspace: Workspace, node: ts.Node, known?: Value): Value | undefined {
  const name = ts.isExpression(node) ? lastName(node) : declaredName(node);
  if (name !== 'world' || isEcsValue(known) || known?.kind === 'instance') return undefined;
  const declared = ts.isParameter(node) && node.type ? valueOfType(workspace, node.type) : undefined;
  if (declared?.kind === 'instance' || declared?.kind === 'world') return undefined;
  const [dialect] = dialectsAround(workspace, node);
  return dialect && { kind: 'world', dialect, type: declared ?? known };
}

/** A project's own name for an entity's number, as in `type EntityId = number`, or for its entity object. */
export function entityByTypeName(
  workspace: Workspace,
  node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
  value: Value | undefined,
): Value | undefined {
  const [dialect] = dialectsAround(workspace, node);
  if (!dialect || !/^I?(?:entity(?:_?id)?|eid)$/i.test(node.name.text)) return undefined;
  if (value?.kind === 'primitive') return { kind: 'entity', dialect, isId: true };
  return value?.kind === 'shape' && dialect.modules.length === 0
    ? { kind: 'entity', dialect, type: value }
    : undefined;
}

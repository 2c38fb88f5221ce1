import ts from 'typescript';
import { libraryCallAt, mayBeLibraryCall, type ResolvedCall } from '../ecs/library-calls.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor } from '../names/exports.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import { expressionsOf, memberAround, membersIn } from '../syntax/members.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  accessOn,
  assignmentTo,
  callTaking,
  isFunction,
  lastName,
  returnedBy,
  textOf,
  unwrap,
} from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { isGlobalCall } from '../values/callers.ts';
import { hasUsage } from '../values/usages.ts';
import type { Default, MemberPath } from '../vocabulary/data-handling.ts';

// Reading the object literals in which libraries have their schemas.

export function knownCallAt(workspace: Workspace, node: Call): ResolvedCall | undefined {
  return mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
}

/** Whether code may give the object that `node` stands for another key. */
function mayExtend(workspace: Workspace, node: ts.Node): boolean {
  const member = accessOn(node);
  const call = callTaking(node);
  return member
    ? assignmentTo(member) !== undefined
    : call?.arguments?.[0] === node && isGlobalCall(workspace, call, 'Object.assign');
}

const MAX_SPREADS = 6;

/** The value of each key of an object literal, through constants and spreads. `undefined` unless all can be read. */
export function entriesOf(
  workspace: Workspace,
  node: ts.Node | undefined,
  depth = 0,
): Map<string, ts.Expression> | undefined {
  const inner = node && unwrap(node);
  // What a function returns or is given can differ from call to call.
  if (!inner || ts.isCallExpression(inner) || ts.isConditionalExpression(inner) || depth > MAX_SPREADS)
    return undefined;
  const name = ts.isIdentifier(inner) ? declarationOf(inner) : undefined;
  const isOpen =
    name && (ts.isParameter(name) || referencesTo(name).some((one) => mayExtend(workspace, one)));
  const value = isOpen ? undefined : valueOf(workspace, inner);
  if (value?.kind !== 'object') return undefined;
  const entries = new Map<string, ts.Expression>();
  for (const property of value.node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = entriesOf(workspace, property.expression, depth + 1);
      if (!spread) return undefined;
      for (const [key, one] of spread) entries.set(key, one);
      continue;
    }
    const key = textOf(property.name);
    if (key === undefined) return undefined;
    entries.set(
      key,
      ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier),
    );
  }
  return entries;
}

export function keysOf(entries: ReadonlyMap<string, unknown> | undefined): ReadonlySet<string> | undefined {
  return entries && new Set(entries.keys());
}

/** Whether code outside a class's file assigns its schema, or any code adds to it. */
export function isSchemaAltered(workspace: Workspace, type: ts.Node): boolean {
  return hasUsage(workspace, declarationFor(type), (usage) => {
    const schema = accessOn(usage);
    if (!schema || lastName(schema) !== 'schema') return false;
    const isAssignedElsewhere = assignmentTo(schema) && usage.getSourceFile() !== type.getSourceFile();
    return isAssignedElsewhere === true || mayExtend(workspace, schema);
  });
}

/** Whether the `type` of a field of a schema is the library's one of this name. */
export function hasType(
  workspace: Workspace,
  schema: ts.Node | undefined,
  field: string | undefined,
  typeName: string,
): boolean {
  const definition = field === undefined ? undefined : entriesOf(workspace, schema)?.get(field);
  return isOfType(workspace, definition, typeName);
}

function isOfType(workspace: Workspace, definition: ts.Node | undefined, typeName: string): boolean {
  const type = entriesOf(workspace, definition)?.get('type');
  const named = type && valueOf(workspace, type);
  return named?.kind === 'library'
    ? named.name === `Types.${typeName}`
    : named?.kind === 'primitive' && named.text === typeName;
}

/** The `default` of each field whose `type` is the library's one for values that it keeps by reference. */
export function defaultsOfType(
  workspace: Workspace,
  schema: ts.Node | undefined,
  typeName: string,
): Default[] {
  return [...(entriesOf(workspace, schema) ?? [])].flatMap(([name, definition]) => {
    const value = entriesOf(workspace, definition)?.get('default');
    return value && isOfType(workspace, definition, typeName) ? [{ path: [name], value }] : [];
  });
}

/** What a function returns that the library calls for each entity. `undefined` if it is no function. */
export function defaultsFromFactory(
  workspace: Workspace,
  node: ts.Node,
  path: MemberPath,
): Default[] | undefined {
  const factory = valueOf(workspace, node);
  if (factory?.kind !== 'function') return undefined;
  const results = isFunction(factory.node) ? returnedBy(factory.node) : [];
  return results.map((value) => ({ path, value, isPerEntity: true }));
}

/** The initialisers of a class's own fields, and the defaults of its constructor's parameters that fill one. */
export function defaultsOfClass(node: ts.Node): Default[] {
  if (!ts.isClassLike(node)) return [];
  return membersIn(node).flatMap((member) => {
    const values = member.isStatic ? [] : expressionsOf(member).filter(isRunAtConstruction);
    return values.map((given): Default => {
      const source = ts.isIdentifier(given) ? declarationOf(given) : undefined;
      const value = (source && ts.isParameter(source) && source.initializer) || given;
      return { path: [member.name], value, isPerEntity: true };
    });
  });
}

function isRunAtConstruction(node: ts.Node): boolean {
  const member = memberAround(node);
  return member !== undefined && (ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member));
}

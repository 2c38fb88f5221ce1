import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import { referencesTo } from '../names/scopes.ts';
import { accessOn, assignmentTo, callTaking, returnedBy, textOf, unwrap } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf } from '../values/callers.ts';
import { originOfName } from '../values/origins.ts';
import type { Term, Terms, Use } from '../vocabulary/values.ts';
import { foreignComponent } from './components.ts';
import { aliasedBy } from './subjects.ts';

/** The components of an entity that is a plain object. */
export interface ObjectKeys extends Terms {
  /** The parts whose keys are not the same each time, or cannot be read. */
  readonly unread: readonly ts.Node[];
}

const MAX_HOPS = 6;

function isAssignedInto(use: ts.Node): boolean {
  const access = accessOn(use);
  return assignmentTo(use) !== undefined || (access !== undefined && isAssignedInto(access));
}

/** Whether the object that a name stands for may be given more keys, anywhere but at `name`. */
export function mayGainKeys(declaration: ts.Node, name: ts.Node): boolean {
  return referencesTo(declaration).some(
    (use) => assignmentTo(accessOn(use) ?? use) !== undefined || (use !== name && callTaking(use)),
  );
}

/** The object that a table of prefabs holds under a name. */
function prefabAt(workspace: Workspace, node: ts.PropertyAccessExpression): ts.Expression | undefined {
  const table = ts.isIdentifier(node.expression) ? originOfName(workspace, node.expression) : undefined;
  const prefab = table && !isForeign(table) && ts.isVariableDeclaration(table) && valueOf(workspace, node);
  return prefab && prefab.kind === 'object' && !referencesTo(table).some(isAssignedInto)
    ? prefab.node
    : undefined;
}

/** The objects of which an expression surely has all the keys, and no others. */
function sourcesOf(workspace: Workspace, node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isCallExpression(node)) {
    const called = valueOf(workspace, node.expression);
    if (called?.kind === 'foreign' && /^(?:structuredClone|Object\.assign)$/.test(called.name))
      return node.arguments;
    const callee = calleeOf(workspace, node);
    const results = callee ? returnedBy(callee) : [];
    return results.length === 1 ? results : undefined;
  }
  const origin = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  const source = ts.isPropertyAccessExpression(node)
    ? prefabAt(workspace, node)
    : origin && !isForeign(origin) && !mayGainKeys(origin, node) && aliasedBy(origin);
  return source ? [source] : undefined;
}

/** Reads the keys of objects through spreads, copies, prefabs and factories. */
export function keysOfObjects(
  { workspace, dialect }: Pick<Use, 'workspace' | 'dialect'>,
  objects: readonly ts.Node[],
): ObjectKeys {
  const terms: Term[] = [];
  const unread: ts.Node[] = [];
  const readProperty = (property: ts.ObjectLiteralElementLike, hops: number): void => {
    if (ts.isSpreadAssignment(property)) return read(property.expression, hops + 1);
    const node = property.name;
    const key = textOf(node);
    if (key === undefined) unread.push(property);
    else terms.push({ component: foreignComponent(key, dialect, node), presence: 'required', node });
  };
  const read = (object: ts.Node, hops: number): void => {
    const node = unwrap(object);
    if (hops <= MAX_HOPS && ts.isObjectLiteralExpression(node))
      return node.properties.forEach((property) => readProperty(property, hops));
    const sources = hops < MAX_HOPS ? sourcesOf(workspace, node) : undefined;
    if (sources) sources.forEach((source) => read(source, hops + 1));
    else unread.push(node);
  };
  objects.forEach((object) => read(object, 0));
  return { terms, unread, isComplete: unread.length === 0 };
}

import ts from 'typescript';
import {
  argumentsOf,
  catalogOfFile,
  declarationOf,
  dialectsAround,
  enclosingFunction,
  fieldNamed,
  givingsIn,
  isMemberAccess,
  libraryCallAt,
  mayBeLibraryCall,
  operationAt,
  unwrap,
  valueOf,
  within,
  type Call,
  type Component,
  type Default,
  type Giving,
  type MemberPath,
  type Workspace,
} from '../../packages/model/index.ts';

import { makesObject, takenBy, takenByCopyOf, type Taken } from './constants.ts';

/** An object that several entities get, where each should have its own. */
export interface SharedObject extends Omit<Taken, 'constant'> {
  readonly component: Component;
  /** The constant that holds it, if it is not made in the place that gives it. */
  readonly constant?: ts.Node;
  /** The default of the component that it is, or else the code that gives it to an entity. */
  readonly origin?: Default;
  readonly giver?: ts.Node;
}

/** The objects in the defaults of the components that a file declares. */
export function sharedDefaultsIn(workspace: Workspace, tree: ts.SourceFile): SharedObject[] {
  return catalogOfFile(workspace, tree.fileName).components.flatMap((component) => {
    const { kind, dialect } = component;
    const defaults = kind === 'component' ? dialect.dataHandling?.defaultsOf?.(workspace, component) : [];
    return (defaults ?? []).flatMap((origin) => {
      const { path, value, isPerEntity } = origin;
      const isMadeOnce = !isPerEntity && makesObject(workspace, unwrap(value));
      const found = isMadeOnce ? [{ path, at: value }] : takenBy(workspace, value, path);
      return found.map((one) => ({ ...one, component, origin }));
    });
  });
}

/** Where entities are plain objects: what the argument of the call that makes one takes from constants. */
function partsAdoptedAt(workspace: Workspace, giver: Call): SharedObject[] {
  const isLibrarys =
    mayBeLibraryCall(workspace, giver) && libraryCallAt(workspace, giver) && !operationAt(workspace, giver);
  const made = isLibrarys ? valueOf(workspace, giver) : undefined;
  if (made?.kind !== 'entity' || !made.dialect.dataHandling?.adoptsObjects) return [];
  return argumentsOf(giver)
    .flatMap((argument) => takenBy(workspace, argument, []))
    .flatMap(({ path: [name, ...path], ...found }) => {
      const component = name === undefined ? undefined : made.dialect.componentNamed?.(workspace, made, name);
      return component ? [{ ...found, path, component, giver }] : [];
    });
}

function keeps(workspace: Workspace, component: Component, [field]: MemberPath): boolean {
  return component.dialect.dataHandling?.keepsObject?.(workspace, component, field) === true;
}

function valuesGivenBy(workspace: Workspace, { component, mention, values }: Giving): SharedObject[] {
  // What an observer stores is up to it.
  if (component.dialect.dataHandling?.mayStoreValuesOf) return [];
  const taken = keeps(workspace, component, [])
    ? takenBy(workspace, values, [])
    : takenByCopyOf(workspace, [values], []);
  return taken
    .filter(({ path }) => keeps(workspace, component, path))
    .map((found) => ({ ...found, component, giver: mention }));
}

/** Further inside, or in a class from elsewhere, a setter may copy what it is given. */
function isPlainSlot(workspace: Workspace, component: Component, path: MemberPath): boolean {
  if (path.length !== 1) return path.length === 0;
  const field = fieldNamed(workspace, component, path[0]!);
  return field !== undefined && !ts.isAccessor(field.declaration);
}

/** Most assignments store what is computed, or what a function was given. */
function mayTake(value: ts.Node): boolean {
  const node = unwrap(value);
  if (isMemberAccess(node)) return mayTake(node.expression);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  return declaration ? !enclosingFunction(declaration) : ts.isObjectLiteralExpression(node);
}

function valuesAssignedBy(workspace: Workspace, giver: ts.BinaryExpression): SharedObject[] {
  const { left, operatorToken, right } = giver;
  const isStoring =
    operatorToken.kind === ts.SyntaxKind.EqualsToken && isMemberAccess(left) && mayTake(right);
  const data = isStoring ? valueOf(workspace, left) : undefined;
  if (data?.kind !== 'data' || !keeps(workspace, data.component, data.path)) return [];
  if (!isPlainSlot(workspace, data.component, data.path)) return [];
  return takenBy(workspace, right, data.path).map((found) => ({
    ...found,
    component: data.component,
    giver,
  }));
}

/** The objects that a file takes from constants, and gives to entities. */
export function sharedValuesIn(workspace: Workspace, tree: ts.SourceFile): SharedObject[] {
  const handlings = dialectsAround(workspace, tree).flatMap(({ dataHandling }) => dataHandling ?? []);
  if (!handlings.some(({ keepsObject }) => keepsObject)) return [];
  const calls = handlings.some(({ adoptsObjects }) => adoptsObjects) ? within(tree, 'calls') : [];
  return [
    ...calls.flatMap((call) => partsAdoptedAt(workspace, call)),
    ...givingsIn(workspace, tree).flatMap((giving) => valuesGivenBy(workspace, giving)),
    ...within(tree, 'assignments').flatMap((assignment) => valuesAssignedBy(workspace, assignment)),
  ];
}

import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  dialectsAround,
  ecsTreeOf,
  isFunction,
  isMemberAccess,
  isNullish,
  isTestFile,
  lastName,
  libraryCallAt,
  LOGGER,
  mayBeEntity,
  memoized,
  memoizedByNode,
  memoizedByNodeAnd,
  operationAt,
  pathOf,
  projectRootOf,
  receiverOf,
  sourcePathsOf,
  stringOf,
  textOf,
  unwrap,
  valueOf,
  within,
  wrapped,
  type Call,
  type Component,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { mayBeUndefined } from './defined-values.ts';

// All that may take a component from an entity. A doubt counts as a removal.

/** Stands for a removal of components that cannot be read. */
const ANY = '*';

export interface Removal {
  readonly node: ts.Node;
  readonly entity?: ts.Node;
  /** The names of the components, so that one is found by whatever way the code came to it. */
  readonly names: readonly string[];
}

function removalByCall(workspace: Workspace, node: Call): Removal[] {
  const operation = operationAt(workspace, node);
  if (operation?.kind === 'remove') {
    const isOpen =
      operation.isPartial ||
      argumentsOf(node).length === 0 ||
      operation.components.some((one) => one.node === node);
    const names = isOpen ? [ANY] : operation.components.map(({ component }) => component.name);
    return [{ node, entity: operation.entity, names }];
  }
  const name = lastName(node.expression) ?? '';
  const isRemover = dialectsAround(workspace, node).some(({ misuses }) =>
    misuses?.secondAdds?.removers?.includes(name),
  );
  return isRemover && !operation && !calleeOf(workspace, node) ? [{ node, names: [ANY] }] : [];
}

/** `delete entity.key`, `entity.key = undefined` and `{ key: undefined }`, where components are properties. */
function removalsByProperty(workspace: Workspace, tree: ts.SourceFile): Removal[] {
  const ofAccess = (node: ts.Node, access: ts.Node): Removal[] => {
    if (!isMemberAccess(access)) return [];
    const key = ts.isElementAccessExpression(access)
      ? stringOf(workspace, access.argumentExpression)
      : lastName(access);
    const name = key ?? (mayBeEntity(workspace, access.expression) ? ANY : undefined);
    return name === undefined ? [] : [{ node, entity: access.expression, names: [name] }];
  };
  const deleted = within(tree, 'accesses').flatMap((access) => {
    const { parent } = wrapped(access);
    return ts.isDeleteExpression(parent) ? ofAccess(parent, access) : [];
  });
  const unset = within(tree, 'assignments')
    .filter(
      ({ operatorToken, right }) =>
        operatorToken.kind === ts.SyntaxKind.EqualsToken && mayBeUndefined(workspace, right),
    )
    .flatMap((node) => ofAccess(node, unwrap(node.left)));
  const patched = within(tree, 'calls').flatMap((node): Removal[] => {
    const names = argumentsOf(node)
      .slice(1)
      .flatMap((patch) => (ts.isObjectLiteralExpression(patch) ? [...patch.properties] : []))
      .filter((one) => ts.isPropertyAssignment(one) && isNullish(one.initializer))
      .flatMap(({ name }) => textOf(name) ?? []);
    return names.length > 0 ? [{ node, names }] : [];
  });
  return [...deleted, ...unset, ...patched];
}

const removalsInFile = memoizedByNode((workspace, tree: ts.SourceFile): ReadonlyMap<ts.Node, Removal> => {
  const areProperties = dialectsAround(workspace, tree).some(
    ({ facts }) => facts.hasComponentProperties && facts.hasStringKeys,
  );
  const removals = [
    ...within(tree, 'calls').flatMap((call) => removalByCall(workspace, call)),
    ...(areProperties ? removalsByProperty(workspace, tree) : []),
  ];
  return new Map(removals.map((removal) => [removal.node, removal]));
}, new Map());

const takes = ({ names }: Removal, { name }: Component): boolean =>
  names.includes(name) || names.includes(ANY);

export function removalsIn(workspace: Workspace, scope: ts.Node, component: Component): Removal[] {
  const all = removalsInFile(workspace, scope.getSourceFile());
  const deletions = within(scope, 'accesses')
    .map((access) => wrapped(access).parent)
    .filter(ts.isDeleteExpression);
  return [...within(scope, 'calls'), ...within(scope, 'assignments'), ...deletions]
    .flatMap((node) => all.get(node) ?? [])
    .filter((removal) => takes(removal, component));
}

const removedNamesIn = memoized(
  (workspace, root: string): ReadonlySet<string> => {
    const trees = sourcePathsOf(workspace, root).flatMap((path) =>
      isTestFile(workspace, path) ? [] : (ecsTreeOf(workspace, path) ?? []),
    );
    return new Set(
      trees.flatMap((tree) => [...removalsInFile(workspace, tree).values()].flatMap(({ names }) => names)),
    );
  },
  new Set([ANY]),
);

/** Whether an entity that has the component keeps it for life, in the project of `place`. */
export function isNeverRemoved(workspace: Workspace, component: Component, place: ts.Node): boolean {
  const root = projectRootOf(workspace, pathOf(place));
  // Another package of the project's may remove its own components.
  if (!component.isForeign && projectRootOf(workspace, pathOf(component.node)) !== root) return false;
  const names = removedNamesIn(workspace, root);
  return !names.has(component.name) && !names.has(ANY);
}

const removesInside: (workspace: Workspace, fn: FunctionNode, component: Component) => boolean =
  memoizedByNodeAnd(
    (workspace, fn: FunctionNode, component: Component): boolean =>
      removalsIn(workspace, fn, component).length > 0 ||
      within(fn, 'calls').some((call) => mayRemoveInside(workspace, call, component)),
    true,
  );

/** Whether a call runs code that removes the component, or hands an entity to code that cannot be read. */
export function mayRemoveInside(workspace: Workspace, call: Call, component: Component): boolean {
  if (operationAt(workspace, call)) return false;
  const named = argumentsOf(call).flatMap((argument) => {
    const value = isFunction(unwrap(argument)) ? undefined : valueOf(workspace, argument);
    return value?.kind === 'function' && isFunction(value.node) ? [value.node] : [];
  });
  const callee = calleeOf(workspace, call);
  if ([...named, ...(callee ? [callee] : [])].some((fn) => removesInside(workspace, fn, component)))
    return true;
  if (callee || libraryCallAt(workspace, call)) return false;
  if (LOGGER.test(lastName(call.expression) ?? '')) return false;
  return [receiverOf(call) ?? [], argumentsOf(call)].flat().some((one) => mayBeEntity(workspace, one));
}

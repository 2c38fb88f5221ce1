import ts from 'typescript';
import {
  aliasedBy,
  argumentFor,
  argumentsOf,
  bindingOf,
  calleeOf,
  callOf,
  accessOn,
  conditionsAt,
  declarationOf,
  graphAround,
  hasModifier,
  isAssignment,
  isCall,
  isFunction,
  isRedefined,
  lastName,
  libraryCallAt,
  mayBeLibraryCall,
  memoizedByNode,
  operationAt,
  operationsIn,
  receiverOf,
  referencesTo,
  returnedBy,
  subjectOf,
  termFor,
  unwrap,
  valueOf,
  within,
  type Call,
  type Component,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** An entity that is built, or a component that is added. */
export interface Change {
  readonly node: ts.Node;
  readonly entity: ts.Node;
  /** Absent where the whole entity is new. */
  readonly component?: Component;
}

/** A question whose answer leaves out the changes that wait. */
export interface LookUp {
  readonly node: ts.Node;
  readonly entity: ts.Node;
  /** Whether it finds nothing until this component is there. */
  needs(component: Component): boolean;
}

function runsToItsEnd(fn: FunctionNode): boolean {
  return !fn.asteriskToken && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

const givesNewEntity: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean => {
    const results = runsToItsEnd(fn) ? returnedBy(fn) : [];
    const isBuiltHere = (result: ts.Node): boolean => {
      const source = subjectOf(workspace, result);
      const made = aliasedBy(source) ?? source;
      return graphAround(made) === graphAround(result) && isBuild(workspace, made);
    };
    return results.length > 0 && results.every(isBuiltHere);
  },
  false,
);

function isBuild(workspace: Workspace, node: ts.Node): boolean {
  if (!isCall(node)) return false;
  const callee = calleeOf(workspace, node);
  if (callee) return valueOf(workspace, node)?.kind === 'entity' && givesNewEntity(workspace, callee);
  const call = mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
  return call?.dialect.turns?.deferral?.builders.includes(call.name) ?? false;
}

/** The call that builds the first of a list's entities, if the list holds none but new ones. */
function buildBehindList(workspace: Workspace, expression: ts.Node): ts.Node | undefined {
  const name = unwrap(expression);
  const variable = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  const list = variable && graphAround(variable) === graphAround(name) ? aliasedBy(variable) : name;
  if (!list) return undefined;
  const pushed = (variable ? referencesTo(variable) : []).flatMap((use) => {
    const method = accessOn(use);
    const call = method && lastName(method) === 'push' ? callOf(method) : undefined;
    return call ? argumentsOf(call) : [];
  });
  const isMapping = isCall(list) && /^(?:map|from)$/.test(lastName(list.expression) ?? '');
  const mapper = isMapping ? argumentsOf(list).map<ts.Node>(unwrap).find(isFunction) : undefined;
  const first = mapper ? returnedBy(mapper) : ts.isArrayLiteralExpression(list) ? list.elements : undefined;
  const items = (first ? [...first, ...pushed] : []).map((item) => {
    const source = subjectOf(workspace, item);
    return aliasedBy(source) ?? source;
  });
  return items.every((item) => isBuild(workspace, item)) ? items[0] : undefined;
}

/** The call that builds the entity of a loop over new ones. */
export function buildBehindElement(workspace: Workspace, entity: ts.Node): ts.Node | undefined {
  const element = subjectOf(workspace, entity);
  if (ts.isElementAccessExpression(element)) return buildBehindList(workspace, element.expression);
  const loop = element.parent.parent;
  if (ts.isVariableDeclaration(element) && ts.isForOfStatement(loop))
    return buildBehindList(workspace, loop.expression);
  const isVisited = ts.isParameter(element) && element.parent.parameters[0] === element && isCall(loop);
  const list = isVisited ? receiverOf(loop) : undefined;
  return list && buildBehindList(workspace, list);
}

/** What a function does to the entities that it is given, whenever it runs. */
function passedOn<Act extends { readonly node: ts.Node; readonly entity: ts.Node }>(
  actsAt: (workspace: Workspace, call: Call) => Act[],
): (workspace: Workspace, call: Call) => Act[] {
  const summaryOf = memoizedByNode(
    (workspace, fn: FunctionNode): readonly Act[] =>
      within(fn, 'calls')
        .filter((call) => graphAround(call).owner === fn && conditionsAt(call).length === 0)
        .flatMap((call) => actsAt(workspace, call)),
    [],
  );
  return (workspace, call) => {
    const isGivenEntity = argumentsOf(call).some((one) => valueOf(workspace, one)?.kind === 'entity');
    const callee = isGivenEntity ? calleeOf(workspace, call) : undefined;
    return (callee && runsToItsEnd(callee) ? summaryOf(workspace, callee) : []).flatMap((act) => {
      const parameter = subjectOf(workspace, act.entity);
      const isOwn = ts.isParameter(parameter) && parameter.parent === callee && !isRedefined(parameter);
      const entity = isOwn ? argumentFor(parameter, call) : undefined;
      return entity ? [{ ...act, node: call, entity }] : [];
    });
  };
}

const changesThrough = passedOn(changesAt);
const lookUpsThrough = passedOn(lookUpsAt);

export function changesAt(workspace: Workspace, node: Call): Change[] {
  if (isBuild(workspace, node)) {
    const binding = bindingOf(node);
    return [
      binding && isAssignment(binding)
        ? { node: binding, entity: binding.left }
        : { node: binding ?? node, entity: binding ?? node },
    ];
  }
  const operation = operationAt(workspace, node);
  if (!operation) return changesThrough(workspace, node);
  const { kind, entity, components, dialect } = operation;
  if (kind !== 'add' || !dialect.turns?.deferral) return [];
  const owner = valueOf(workspace, entity);
  const view = owner?.kind === 'entity' ? owner.from?.view : undefined;
  return components
    .filter(({ component }) => !view || !termFor(view, component.id, 'required'))
    .map(({ component }) => ({ node, entity, component }));
}

export function lookUpsAt(workspace: Workspace, node: Call): LookUp[] {
  const operation = operationAt(workspace, node);
  if (!operation) return lookUpsThrough(workspace, node);
  const { kind, entity, components, dialect } = operation;
  const lookUps = dialect.turns?.deferral?.lookUps;
  if (lookUps && kind === 'has')
    return [{ node, entity, needs: ({ id }) => components.some(({ component }) => component.id === id) }];
  const call = libraryCallAt(workspace, node);
  if (!call || !lookUps?.includes(call.name)) return [];
  const view = call.self?.kind === 'query' ? call.self.view : undefined;
  return [
    { node, entity, needs: ({ id }) => view !== undefined && termFor(view, id, 'required') !== undefined },
  ];
}

/** `row.health` for an optional term, on a loop's row or on one that was looked up. */
export function optionalReadsIn(workspace: Workspace, scope: ts.Node): LookUp[] {
  return operationsIn(workspace, scope).flatMap(
    ({ kind, node, entity: row, components: [read], dialect }): LookUp[] => {
      const value = kind === 'get' && dialect.turns?.deferral ? valueOf(workspace, row) : undefined;
      const view = value?.kind === 'row' ? value.from?.view : undefined;
      if (!view || !read || !termFor(view, read.component.id, 'optional')) return [];
      const source = subjectOf(workspace, row);
      const made = aliasedBy(source) ?? source;
      const entity = isCall(made) ? operationAt(workspace, made)?.entity : row;
      return entity ? [{ node, entity, needs: ({ id }) => id === read.component.id }] : [];
    },
  );
}

import type ts from 'typescript';
import {
  aliasedBy,
  dialectsAround,
  enginesOwning,
  entryIn,
  grantsIn,
  idOf,
  isCall,
  isNewEntity,
  memoizedByNode,
  operationAt,
  operationsIn,
  runAround,
  subjectKey,
  subjectOf,
  unwrap,
  writesThrough,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { runsOutsideEngines } from './who-runs-code.ts';

export interface OutsideWrite {
  readonly component: Component;
  readonly node: ts.Node;
}

function additionKey(workspace: Workspace, place: ts.Node, entity: ts.Node, { id }: Component): string {
  return `${idOf(runAround(place) ?? place.getSourceFile())} ${subjectKey(workspace, entity)} ${id}`;
}

/** Which function of a file adds which component to which entity. */
const additionsIn = memoizedByNode(
  (workspace, tree: ts.SourceFile): ReadonlySet<string> =>
    new Set(
      operationsIn(workspace, tree)
        .filter(({ kind }) => kind === 'add')
        .flatMap(({ node, entity, components }) =>
          components.map(({ component }) => additionKey(workspace, node, entity, component)),
        ),
    ),
  new Set<string>(),
);

/** To fill in a new entity, or a component that the same code adds, is to build it. */
function isInitialising(workspace: Workspace, { entity, node }: Operation, component: Component): boolean {
  // `query.get(id)` is the row of `id`.
  const row = aliasedBy(subjectOf(workspace, entity)) ?? unwrap(entity);
  const lookedUp = operationAt(workspace, row);
  const subject = lookedUp?.kind === 'alive' ? lookedUp.entity : entity;
  if (isNewEntity(workspace, subject)) return true;
  return additionsIn(workspace, node.getSourceFile()).has(additionKey(workspace, node, subject, component));
}

function singletonWritesIn(workspace: Workspace, tree: ts.SourceFile): OutsideWrite[] {
  if (!dialectsAround(workspace, tree).some(({ grants }) => grants)) return [];
  return grantsIn(workspace, tree).flatMap(({ component, mode, node: mention }) => {
    const node = mention.parent.parent;
    if (mode !== 'write' || !isCall(node)) return [];
    const reach: Pick<Operation, 'kind' | 'node'> = { kind: 'get', node };
    return writesThrough(workspace, reach as Operation).map((write) => ({ component, node: write }));
  });
}

/** The first write to each component in each function of a file that no engine calls. */
export function outsideWritesIn(workspace: Workspace, tree: ts.SourceFile): OutsideWrite[] {
  const writes = operationsIn(workspace, tree).flatMap((operation) => {
    const component = operation.components[0]?.component;
    const nodes = component ? writesThrough(workspace, operation) : [];
    return component && nodes.length > 0 && !isInitialising(workspace, operation, component)
      ? nodes.map((node) => ({ component, node }))
      : [];
  });
  const seen = new Set<string>();
  const verdicts = new Map<ts.Node, boolean>();
  return [...writes, ...singletonWritesIn(workspace, tree)].filter(({ component, node }) => {
    const key = `${component.id} ${idOf(runAround(node) ?? tree)}`;
    if (seen.size === seen.add(key).size) return false;
    if (enginesOwning(workspace, node).length > 0) return false;
    return entryIn(verdicts, runAround(node) ?? node, () => runsOutsideEngines(workspace, node));
  });
}

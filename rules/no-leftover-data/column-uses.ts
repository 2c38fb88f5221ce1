import type ts from 'typescript';
import {
  argumentsOf,
  ecsTreeOf,
  graphAround,
  groupedBy,
  isFunction,
  isTestFile,
  lastName,
  libraryCallAt,
  loopsIn,
  mayBeLibraryCall,
  memoized,
  operationsIn,
  pathOf,
  projectRootOf,
  receiverOf,
  sourcePathsOf,
  valueOf,
  within,
  type Operation,
  type QueryValue,
  type Workspace,
} from '../../packages/model/index.ts';
import { columnOf, slotOf, type Column, type Slot } from './slots.ts';

/** Code that is run for each entity of a query: a loop, or an observer. */
export interface Visit {
  readonly query: QueryValue;
  readonly entity: ts.Node;
  /** The function whose graph holds that code. */
  readonly owner: ts.Node;
}

interface Uses {
  readonly slots: readonly Slot[];
  readonly visits: readonly Visit[];
  /** Destructions, and removals. */
  readonly ends: readonly Operation[];
  /** `Position.x.fill(0)` */
  readonly fills: readonly { readonly column: Column; readonly node: ts.Node }[];
}

function observersIn(workspace: Workspace, tree: ts.SourceFile): Visit[] {
  return within(tree, 'calls').flatMap((call) => {
    if (!mayBeLibraryCall(workspace, call) || !libraryCallAt(workspace, call)) return [];
    const values = argumentsOf(call).map((one) => valueOf(workspace, one));
    const query = values.find((one) => one?.kind === 'query');
    const owner = values.find((one) => one?.kind === 'function')?.node;
    const entity = owner && isFunction(owner) ? owner.parameters[0] : undefined;
    return query && entity ? [{ query, entity, owner: entity.parent }] : [];
  });
}

const usesIn = memoized((workspace, path: string): Uses | undefined => {
  const tree = isTestFile(workspace, path) ? undefined : ecsTreeOf(workspace, path);
  if (!tree) return undefined;
  const operations = operationsIn(workspace, tree).filter(({ dialect }) => dialect.facts.leftovers);
  const loops = loopsIn(workspace, tree).flatMap(({ query, elements: [entity] }) =>
    entity ? [{ query, entity, owner: graphAround(entity).owner }] : [],
  );
  const fills = within(tree, 'calls').flatMap((node) => {
    const receiver = lastName(node.expression) === 'fill' ? receiverOf(node) : undefined;
    const value = receiver && valueOf(workspace, receiver);
    return value?.kind === 'column'
      ? [{ column: columnOf(value.component, value.path.join('.')), node }]
      : [];
  });
  return {
    slots: operations.flatMap((operation) => slotOf(workspace, operation) ?? []),
    visits: [...loops, ...observersIn(workspace, tree)],
    ends: operations.filter(({ kind }) => kind === 'destroy' || kind === 'remove'),
    fills,
  };
}, undefined);

/** What a project does with its columns. Its tests do not count. */
export interface ColumnUses extends Omit<Uses, 'slots'> {
  /** By the column's id. */
  readonly slots: ReadonlyMap<string, readonly Slot[]>;
  /** The columns that code uses, by their component's id. */
  readonly columns: ReadonlyMap<string, readonly Column[]>;
}

export const usesOfProject = memoized(
  (workspace, root: string): ColumnUses => {
    const files = sourcePathsOf(workspace, root).flatMap((path) => usesIn(workspace, path) ?? []);
    const slots = groupedBy(
      files.flatMap((one) => one.slots),
      ({ column }) => column.id,
    );
    return {
      slots,
      columns: groupedBy(
        [...slots.values()].map(([first]) => first!.column),
        ({ component }) => component.id,
      ),
      visits: files.flatMap((one) => one.visits),
      ends: files.flatMap((one) => one.ends),
      fills: files.flatMap((one) => one.fills),
    };
  },
  { slots: new Map(), columns: new Map(), visits: [], ends: [], fills: [] },
);

export function columnUsesAround(workspace: Workspace, place: ts.Node): ColumnUses {
  return usesOfProject(workspace, projectRootOf(workspace, pathOf(place)));
}

export function slotsOf(workspace: Workspace, column: Column, ...uses: readonly Slot['use'][]): Slot[] {
  return (columnUsesAround(workspace, column.node).slots.get(column.id) ?? []).filter(({ use }) =>
    uses.includes(use),
  );
}

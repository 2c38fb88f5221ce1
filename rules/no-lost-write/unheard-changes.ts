import ts from 'typescript';
import {
  addsAround,
  COLLECTION_CHANGE,
  componentNamedBy,
  contains,
  dialectsOfProject,
  groupedBy,
  handoutsIn,
  idOf,
  isNewEntity,
  isTestFile,
  itemsWithin,
  mayHoldEcs,
  memoized,
  pathsMeet,
  projectRootOf,
  runAround,
  treesMatching,
  usesOfHandout,
  valueOf,
  type Component,
  type Handout,
  type MemberPath,
  type ObjectUse,
  type Watch,
  type Workspace,
} from '../../packages/model/index.ts';
import { isSignalledAround, isSignalledElsewhere } from './signals.ts';

/** A change in place to something that a watcher waits for, of which it is never told. */
export interface UnheardChange {
  readonly handout: Handout;
  readonly write: ObjectUse;
  readonly watcher: ts.Node;
}

interface Watcher extends Watch {
  readonly component: Component;
  /** What its scope reads of the component. Absent if it reads none itself, and so may care for all. */
  readonly reads?: readonly MemberPath[];
}

function readsIn(workspace: Workspace, scope: ts.Node, { id }: Component): MemberPath[] | undefined {
  const paths = itemsWithin(handoutsIn(workspace, scope.getSourceFile()), scope, ({ holder }) => holder)
    .filter(({ component }) => component.id === id)
    .flatMap((handout) => usesOfHandout(workspace, handout))
    .flatMap(({ kind, path, isNaming }) => (kind === 'write' || isNaming ? [] : [path]));
  return paths.length > 0 ? paths : undefined;
}

const watchersOfProject = memoized((workspace, root: string): ReadonlyMap<string, readonly Watcher[]> => {
  const watchers = dialectsOfProject(workspace, root).flatMap((dialect) => {
    const watching = dialect.dataHandling?.watching;
    return (watching ? treesMatching(workspace, root, watching.evidence) : [])
      .filter(({ fileName }) => !isTestFile(workspace, fileName) && mayHoldEcs(workspace, fileName))
      .flatMap((tree) => watching!.watchesIn(workspace, tree))
      .flatMap((watch): Watcher[] => {
        const component = componentNamedBy(workspace, dialect, watch.mention);
        return component
          ? [{ ...watch, component, reads: watch.scope && readsIn(workspace, watch.scope, component) }]
          : [];
      });
  });
  return groupedBy(watchers, ({ component }) => component.id);
}, new Map());

function caresFor({ paths, reads }: Watcher, write: ObjectUse): boolean {
  // A list that is handed on is there to be gone through. Any other object may be used live.
  const isOfList = COLLECTION_CHANGE.test(write.method ?? '');
  if (paths)
    return paths.some(
      (path) => pathsMeet(path, write.path) && (isOfList || path.length >= write.path.length),
    );
  return reads?.some((path) => pathsMeet(path, write.path)) ?? true;
}

/** The writes that reach what is stored, and that the library does not notice. */
function silentWritesOf(workspace: Workspace, handout: Handout): ObjectUse[] {
  const { heardDepth = -1, isCopy } = handout;
  const writes = usesOfHandout(workspace, handout).filter(({ kind }) => kind === 'write');
  // One write that is noticed tells of all the others.
  if (writes.some(({ path }) => path.length <= heardDepth)) return [];
  return writes.filter(({ path }) => path.length > (isCopy ? 1 : 0));
}

/** An entity that is still being put together gets its first values, and watchers have yet to see it. */
function isBeingBuilt(workspace: Workspace, { entity, holder, component }: Handout): boolean {
  if (!entity || !ts.isExpression(entity)) return false;
  const value = valueOf(workspace, entity);
  if (value?.kind === 'entity' && value.from?.phase === 'added') return true;
  return isNewEntity(workspace, entity) || addsAround(workspace, entity, component, holder).length > 0;
}

export function* unheardChangesIn(workspace: Workspace, tree: ts.SourceFile): Generator<UnheardChange> {
  const told = new Set<string>();
  for (const handout of handoutsIn(workspace, tree)) {
    const { component, holder } = handout;
    const isWatchable = component.dialect.dataHandling?.watching && holder.getSourceFile() === tree;
    const writes = isWatchable ? silentWritesOf(workspace, handout) : [];
    const key = `${idOf(runAround(holder) ?? tree)} ${component.id}`;
    if (writes.length === 0 || told.has(key)) continue;
    const watchers =
      watchersOfProject(workspace, projectRootOf(workspace, tree.fileName)).get(component.id) ?? [];
    // A watcher that told of its own changes would never come to rest.
    if (watchers.some(({ scope }) => scope && contains(scope, holder)) || isBeingBuilt(workspace, handout))
      continue;
    const write = writes.find((one) => watchers.some((watcher) => caresFor(watcher, one)));
    if (!write || isSignalledAround(workspace, write.site, component)) continue;
    if (isSignalledElsewhere(workspace, holder, component)) continue;
    told.add(key);
    yield { handout, write, watcher: watchers.find((one) => caresFor(one, write))!.mention };
  }
}

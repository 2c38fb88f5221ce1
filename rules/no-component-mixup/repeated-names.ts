import type ts from 'typescript';
import {
  aliasedBy,
  catalogOfFile,
  catalogOfProject,
  dialectsAt,
  fieldsOf,
  groupedBy,
  isCall,
  isTestFile,
  memoized,
  pathOf,
  projectRootOf,
  receiverOf,
  subjectKey,
  subjectOf,
  valueOf,
  type Component,
  type Workspace,
} from '../../packages/model/index.ts';

/** A definition whose name is taken, so that one of the two gives the other's component. */
export interface RepeatedName {
  readonly component: Component;
  readonly other: Component;
}

/** Equal for definitions of one name in one world. A library's own world is the same in every file. */
function keyOf(workspace: Workspace, { node, label, dialect }: Component): string | undefined {
  const world = dialect.misuses?.definitions?.areKeptByName && isCall(node) ? receiverOf(node) : undefined;
  if (!world || label === undefined || valueOf(workspace, world)?.kind !== 'world') return undefined;
  const subject = subjectOf(workspace, world);
  const isOwnWorld = isCall(aliasedBy(subject) ?? subject);
  return `${isOwnWorld ? subjectKey(workspace, world) : ''} ${label}`;
}

const definitionsOfProject = memoized(
  (workspace, root: string): ReadonlyMap<string | undefined, readonly Component[]> => {
    const { components } = catalogOfProject(workspace, root);
    const shipped = components.filter(({ node }) => !isTestFile(workspace, pathOf(node)));
    return groupedBy(shipped, (component) => keyOf(workspace, component));
  },
  new Map(),
);

/** A second copy of one definition means the same component, and gets it. */
function isCopy(workspace: Workspace, one: Component, other: Component): boolean {
  const fields = (component: Component): string =>
    fieldsOf(workspace, component)
      .map(({ name }) => name)
      .sort()
      .join();
  return one.name === other.name && fields(one) === fields(other);
}

export function repeatedNamesIn(workspace: Workspace, { fileName }: ts.SourceFile): RepeatedName[] {
  if (!dialectsAt(workspace, fileName).some(({ misuses }) => misuses?.definitions)) return [];
  return catalogOfFile(workspace, fileName).components.flatMap((component) => {
    const key = keyOf(workspace, component);
    const all = key && definitionsOfProject(workspace, projectRootOf(workspace, fileName)).get(key);
    const [other] = all || [];
    return other && other.id !== component.id && !isCopy(workspace, component, other)
      ? [{ component, other }]
      : [];
  });
}

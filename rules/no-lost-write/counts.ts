import ts from 'typescript';
import {
  ANY_MEMBER,
  callTaking,
  handoutsOfProject,
  memoizedByNodeAnd,
  mentionsOfComponent,
  operationAt,
  pathOf,
  projectRootOf,
  textOf,
  unwrap,
  usesOfHandout,
  type Component,
  type Workspace,
} from '../../packages/model/index.ts';

/** The fields of a component that some code may change in storage. `ANY_MEMBER` stands for those that cannot be told. */
const storedFieldsOf = memoizedByNodeAnd(
  (workspace, node: ts.Node, component: Component): ReadonlySet<string> => {
    const handouts =
      handoutsOfProject(workspace, projectRootOf(workspace, pathOf(node))).get(component.id) ?? [];
    const written = handouts
      .filter(({ isCopy, isWrittenBack }) => !isCopy || isWrittenBack)
      .flatMap((handout) => usesOfHandout(workspace, handout))
      .filter(({ kind, path }) => kind === 'write' || (kind === 'escape' && path.length === 0))
      .map(({ path }) => path[0] ?? ANY_MEMBER);
    const set = [...mentionsOfComponent(workspace, component)].flatMap((mention) => {
      const call = callTaking(mention);
      const values = call && operationAt(workspace, call)?.values;
      if (!values) return [];
      const literal = unwrap(values);
      if (!ts.isObjectLiteralExpression(literal)) return [ANY_MEMBER];
      // To put a count back to a fixed value does not make it run.
      return literal.properties
        .filter((one) => !(ts.isPropertyAssignment(one) && ts.isLiteralExpression(one.initializer)))
        .map(({ name }) => textOf(name) ?? ANY_MEMBER);
    });
    return new Set([...written, ...set]);
  },
  new Set([ANY_MEMBER]),
);

/** Whether no code in the project stores a computed value in a field, once an entity has the component. */
export function isNeverStored(workspace: Workspace, component: Component, field: string): boolean {
  const stored = storedFieldsOf(workspace, component.node, component);
  return !stored.has(ANY_MEMBER) && !stored.has(field);
}

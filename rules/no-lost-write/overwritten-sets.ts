import ts from 'typescript';
import {
  contains,
  isRedefined,
  memoizedByNode,
  operationsIn,
  parameterTaking,
  pathsMeet,
  referencesTo,
  runsDuring,
  subjectOf,
  textOf,
  unwrap,
  usesOfHandout,
  valueOf,
  within,
  type Handout,
  type MemberPath,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { loansIn } from './copies.ts';

/** A `set` inside a callback, which the library undoes when it stores the callback's own data. */
export interface OverwrittenSet {
  readonly handout: Handout;
  readonly set: Operation;
  /** The set's component, or the argument that takes the entity to the helper with the set. */
  readonly at: ts.Node;
}

type Setting = Omit<OverwrittenSet, 'handout'>;

/** The sets on the entity in a parameter while its function runs, one for each component from a helper. */
const setsOn: (workspace: Workspace, parameter: ts.ParameterDeclaration) => readonly Setting[] =
  memoizedByNode((workspace, parameter: ts.ParameterDeclaration): readonly Setting[] => {
    const fn = parameter.parent;
    if (isRedefined(parameter) || within(fn, 'suspensions').length > 0) return [];
    const own = operationsIn(workspace, fn).flatMap((set): Setting[] => {
      const isOnIt = set.kind === 'set' && subjectOf(workspace, set.entity) === parameter;
      return isOnIt && set.components[0] ? [{ set, at: set.components[0].node }] : [];
    });
    const handed = referencesTo(parameter).flatMap((at) => {
      const taker = parameterTaking(workspace, at);
      const inner = taker ? setsOn(workspace, taker) : [];
      const byComponent = new Map(inner.map(({ set }) => [set.components[0]!.component.id, { set, at }]));
      return [...byComponent.values()];
    });
    return [...own, ...handed].filter(({ at }) => runsDuring(fn, at));
  }, []);

/** Whether the callback's own data can hold the same values, so that the set only tells watchers of them. */
function agreesWithLoop(workspace: Workspace, { set, at }: Setting, handout: Handout): boolean {
  const uses = usesOfHandout(workspace, handout);
  if (uses.some(({ kind, path }) => kind === 'escape' && path.length === 0)) return true;
  const values = set.values && unwrap(set.values);
  const isWritten = (path: MemberPath): boolean =>
    uses.some((use) => use.kind === 'write' && pathsMeet(use.path, path));
  if (!values || !ts.isObjectLiteralExpression(values)) {
    const isOwnData = values !== undefined && valueOf(workspace, values)?.kind === 'data';
    return (
      isWritten([]) ||
      (isOwnData && (at !== set.components[0]!.node || uses.some(({ node }) => node === values)))
    );
  }
  return values.properties.every((property) => {
    const name = textOf(property.name);
    if (name === undefined || isWritten([name])) return true;
    const value = valueOf(workspace, property);
    return (
      value?.kind === 'data' &&
      value.component.id === handout.component.id &&
      value.path.join() === name &&
      uses.some(({ node }) => contains(property, node) || ts.isBindingElement(node))
    );
  });
}

export function* overwrittenSetsIn(workspace: Workspace, tree: ts.SourceFile): Generator<OverwrittenSet> {
  for (const handout of loansIn(workspace, tree)) {
    const { isWrittenBack, entity, component } = handout;
    if (!isWrittenBack || !entity || !ts.isParameter(entity) || entity.getSourceFile() !== tree) continue;
    const lost = setsOn(workspace, entity).find(
      (setting) =>
        setting.set.components[0]!.component.id === component.id &&
        !agreesWithLoop(workspace, setting, handout),
    );
    if (lost) yield { ...lost, handout };
  }
}

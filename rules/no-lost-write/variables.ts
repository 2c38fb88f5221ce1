import ts from 'typescript';
import {
  assignmentTo,
  containedBy,
  enclosingFunction,
  graphAround,
  handoutsIn,
  isAssignment,
  isConstant,
  isDiscarded,
  isNullish,
  isRedefined,
  isStepped,
  itemsWithin,
  mayFollow,
  memoizedByNodeAnd,
  operationsOn,
  pathsMeet,
  referencesTo,
  stepAt,
  textOf,
  unpackingInto,
  usesOfHandout,
  valueOf,
  valueOfMember,
  within,
  wrapped,
  type Component,
  type MemberPath,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { followsClock, isCompared, standsStill } from './counts.ts';

/** An assignment to a variable that was read out of a component, as if it were the field itself. */
export interface LostAssignment {
  readonly target: ts.Identifier;
  readonly component: Component;
}

function isAssigned(reference: ts.Node): boolean {
  return assignmentTo(reference) !== undefined || isStepped(reference);
}

/** What a variable held before anything was assigned to it. */
function firstValueOf(workspace: Workspace, variable: ts.Node): Value | undefined {
  if (ts.isVariableDeclaration(variable))
    return variable.initializer && valueOf(workspace, variable.initializer);
  if (!ts.isBindingElement(variable) || variable.dotDotDotToken) return undefined;
  const key = ts.isArrayBindingPattern(variable.parent)
    ? String(variable.parent.elements.indexOf(variable))
    : textOf(variable.propertyName ?? variable.name);
  const whole = valueOf(workspace, variable.parent.parent);
  return key === undefined ? undefined : valueOfMember(workspace, whole, key, variable);
}

/** The assignments to a variable, and the reads that can follow one. Absent if other code can see what they give it. */
function changesOf(variable: ts.Node): { targets: ts.Identifier[]; reads: ts.Node[] } | undefined {
  const graph = graphAround(variable);
  const references = referencesTo(variable);
  if (references.some((one) => graphAround(one) !== graph || unpackingInto(one))) return undefined;
  const targets = references.filter(isAssigned);
  const changes = targets.map((target) => wrapped(target).parent);
  if (!changes.every(isDiscarded)) return undefined;
  // To clear a name lets go of what it held.
  if (changes.some((change) => isAssignment(change) && isNullish(change.right))) return undefined;
  const follows = mayFollow(
    graph,
    changes.map((change) => stepAt(change, graph)),
    [stepAt(variable, graph)],
  );
  const isInChange = containedBy(changes);
  return { targets, reads: references.filter((one) => !isInChange(one) && follows(stepAt(one, graph))) };
}

const writtenFieldsIn = memoizedByNodeAnd(
  (workspace, scope: ts.Node, component: Component): readonly MemberPath[] => {
    const sets = operationsOn(workspace, scope, component.id).filter(({ values }) => values);
    const writes = itemsWithin(handoutsIn(workspace, scope.getSourceFile()), scope, ({ holder }) => holder)
      .filter((handout) => handout.component.id === component.id)
      .flatMap((handout) => usesOfHandout(workspace, handout))
      .filter(({ kind }) => kind === 'write');
    return [
      ...sets.map(({ field }) => (field === undefined ? [] : [field])),
      ...writes.map(({ path }) => path),
    ];
  },
  [[]],
);

export function* lostAssignmentsIn(workspace: Workspace, tree: ts.SourceFile): Generator<LostAssignment> {
  const variables = [...within(tree, 'variables'), ...within(tree, 'accesses').filter(ts.isBindingElement)];
  for (const variable of variables) {
    const fn =
      ts.isIdentifier(variable.name) && !isConstant(variable) ? enclosingFunction(variable) : undefined;
    const data = fn && isRedefined(variable) ? firstValueOf(workspace, variable) : undefined;
    if (!fn || data?.kind !== 'data') continue;
    const { targets: [target] = [], reads = [] } = changesOf(variable) ?? {};
    if (!target) continue;
    const {
      component,
      path: [field],
    } = data;
    if (reads.length > 0) {
      const change = wrapped(target).parent;
      const isTimer = field !== undefined && followsClock(change) && reads.every(isCompared);
      if (isTimer && standsStill(workspace, change, variable, component, field)) yield { target, component };
      continue;
    }
    // Where the function also writes the field itself, the variable is only left over.
    const isWritten = writtenFieldsIn(workspace, fn, component).some((path) => pathsMeet(path, data.path));
    if (!isWritten) yield { target, component };
  }
}

import type ts from 'typescript';
import {
  calleeOf,
  callOf,
  componentNamedBy,
  conditionsAt,
  contains,
  dialectsAround,
  ecsTreeOf,
  handoutsIn,
  handoutsOfProject,
  isAssignment,
  isFunction,
  isTestFile,
  itemsWithin,
  lastName,
  loopsAround,
  memoized,
  memoizedByNode,
  pathOf,
  projectRootOf,
  referencesToFunction,
  runAround,
  sourcePathsOf,
  TIME_STEP_NAME,
  usesOfHandout,
  within,
  type Call,
  type Component,
  type FunctionNode,
  type Handout,
  type Workspace,
} from '../../packages/model/index.ts';

/** Stands for a signal about all components, or about one that cannot be read. */
const ANY_COMPONENT = '*';
const MAX_CALLER_LEVELS = 3;

function signalOf(workspace: Workspace, call: Call): { id: string; isBare?: boolean } | undefined {
  for (const dialect of dialectsAround(workspace, call)) {
    const signal = dialect.dataHandling?.watching?.signalAt(workspace, call);
    const component = signal?.mention && componentNamedBy(workspace, dialect, signal.mention);
    if (signal) return { id: component?.id ?? ANY_COMPONENT, isBare: signal.isBare };
  }
  return undefined;
}

/** The components whose watchers are told by the code in a scope, or by what it calls. */
const signalledIn = memoizedByNode(
  (workspace, scope: ts.Node): ReadonlySet<string> =>
    new Set(
      within(scope, 'calls').flatMap((call) => {
        const signal = signalOf(workspace, call);
        const callee = signal ? undefined : calleeOf(workspace, call);
        return callee ? [...signalledDirectlyIn(workspace, callee)] : (signal?.id ?? []);
      }),
    ),
  new Set<string>(),
);

const signalledDirectlyIn = memoizedByNode(
  (workspace, scope: ts.Node): ReadonlySet<string> =>
    new Set(within(scope, 'calls').flatMap((call) => signalOf(workspace, call)?.id ?? [])),
  new Set<string>(),
);

/** Whether the function around a change tells the watchers, or one that it calls or that calls it. */
export function isSignalledAround(workspace: Workspace, change: ts.Node, { id }: Component): boolean {
  const scopeAround = (node: ts.Node): ts.Node => runAround(node) ?? node.getSourceFile();
  let scopes = [scopeAround(change)];
  for (let level = 0; level <= MAX_CALLER_LEVELS && scopes.length > 0; level++) {
    const signals = scopes.map((scope) => signalledIn(workspace, scope));
    if (signals.some((ids) => ids.has(id) || ids.has(ANY_COMPONENT))) return true;
    scopes = [
      ...new Set(
        scopes
          .filter(isFunction)
          .flatMap((fn) => takersOf(workspace, fn, change))
          .map(scopeAround),
      ),
    ];
  }
  return false;
}

/** The calls that hand a function something, which may be the entity. One that finds its own answers for it. */
function takersOf(workspace: Workspace, fn: FunctionNode, change: ts.Node): ts.Node[] {
  const findsItsOwn =
    contains(fn, change) && loopsAround(workspace, change).some(({ source }) => contains(fn, source));
  if (findsItsOwn) return [];
  return referencesToFunction(workspace, fn, 'project').filter(
    (one) => callOf(one)?.arguments?.length && !isTestFile(workspace, pathOf(one)),
  );
}

/** The components that some function signals without changing them: it does so for changes made elsewhere. */
const signalledApartIn = memoized(
  (workspace, root: string): ReadonlySet<string> => {
    const trees = sourcePathsOf(workspace, root).flatMap((path) =>
      isTestFile(workspace, path) ? [] : (ecsTreeOf(workspace, path) ?? []),
    );
    const ids = trees
      .flatMap((tree) => within(tree, 'calls'))
      .flatMap((call) => {
        const signal = signalOf(workspace, call);
        if (!signal?.isBare) return [];
        const scope = runAround(call) ?? call.getSourceFile();
        const changesIt = itemsWithin(
          handoutsIn(workspace, call.getSourceFile()),
          scope,
          ({ holder }) => holder,
        ).some(
          (handout) =>
            (signal.id === ANY_COMPONENT || handout.component.id === signal.id) &&
            usesOfHandout(workspace, handout).some(({ kind }) => kind === 'write'),
        );
        return changesIt ? [] : [signal.id];
      });
    return new Set(ids);
  },
  new Set([ANY_COMPONENT]),
);

export function isSignalledElsewhere(workspace: Workspace, change: ts.Node, { id }: Component): boolean {
  const ids = signalledApartIn(workspace, projectRootOf(workspace, pathOf(change)));
  return ids.has(id) || ids.has(ANY_COMPONENT);
}

const alwaysChangingIn = memoized((workspace, root: string): ReadonlySet<string> => {
  const isStepping = (handout: Handout): boolean =>
    handout.isWrittenBack === true &&
    usesOfHandout(workspace, handout).some(
      ({ kind, path, moment }) =>
        kind === 'write' &&
        path.length === 1 &&
        isAssignment(moment) &&
        TIME_STEP_NAME.test(lastName(moment.right) ?? '') &&
        conditionsAt(moment, handout.holder).length === 0,
    );
  const changing = [...handoutsOfProject(workspace, root)].filter(([, handouts]) =>
    handouts.some(isStepping),
  );
  return new Set(changing.map(([id]) => id));
}, new Set<string>());

/** A component with a clock in it changes on every frame, in a way that its watchers hear of. */
export function isAlwaysChanging(workspace: Workspace, change: ts.Node, { id }: Component): boolean {
  return alwaysChangingIn(workspace, projectRootOf(workspace, pathOf(change))).has(id);
}

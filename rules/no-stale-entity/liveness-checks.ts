import ts from 'typescript';
import {
  aliasedBy,
  ANYTHING,
  argumentsOf,
  declarationOf,
  graphAround,
  isAssignment,
  isCall,
  isFunction,
  isMemberAccess,
  isStepped,
  lastName,
  mayBeEntity,
  MEMBERSHIP_TEST,
  memoizedByNode,
  operationAt,
  Prover,
  reassignmentsOf,
  receiverOf,
  SAYS_GONE,
  SAYS_THERE,
  subjectKey,
  subjectOf,
  topFunctionOf,
  truthOf,
  valueOf,
  within,
  type Call,
  type Evidence,
  type Fact,
  type FlowGraph,
  type Operation,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';

const CHECKED = 'checked';

/** A variable from outside that other code sets to `true` or `false`, as it does to call work off. */
function isFlag(name: ts.Expression): boolean {
  const variable = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  if (!variable || graphAround(variable) === graphAround(name)) return false;
  return reassignmentsOf(variable).some(
    (value) => truthOf(value) !== undefined && graphAround(value) !== graphAround(name),
  );
}

/** What a variable took its value from as that changed: `++this.request`, `this.job = {}`. */
function tokenOf(workspace: Workspace, node: ts.Node): ts.Node {
  const source = aliasedBy(subjectOf(workspace, node));
  if (source && isAssignment(source)) return source.left;
  return source && ts.isPrefixUnaryExpression(source) && isStepped(source.operand) ? source.operand : node;
}

/** Equal for variables that are filled by the same search. Its predicate is left out of that. */
function searchKeyOf(workspace: Workspace, variable: ts.Node): string | undefined {
  const search = aliasedBy(variable);
  if (!search || !isCall(search) || valueOf(workspace, variable)?.kind !== 'entity') return undefined;
  const parts = [search.expression, ...argumentsOf(search).filter((one) => !isFunction(one))];
  return parts.map((part) => subjectKey(workspace, part)).join();
}

const firstSearchesIn = memoizedByNode((workspace, fn: ts.Node): ReadonlyMap<string | undefined, ts.Node> => {
  return new Map(
    within(fn, 'variables')
      .toReversed()
      .map((one) => [searchKeyOf(workspace, one), one]),
  );
}, new Map<string, ts.Node>());

/** The earlier variable whose entity this one has looked up again. */
function foundBefore(workspace: Workspace, name: ts.Node): ts.Node[] {
  const variable = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  const key = variable && searchKeyOf(workspace, variable);
  const fn = key && topFunctionOf(variable);
  const first = fn && firstSearchesIn(workspace, fn).get(key);
  return first && first !== variable ? [first] : [];
}

function calledName(test: ts.Node): string {
  return lastName(isCall(test) ? test.expression : test) ?? '';
}

function liveness(workspace: Workspace): Evidence {
  const about = (entity: ts.Node): Fact[] => [{ subject: subjectKey(workspace, entity), detail: CHECKED }];
  const aboutAll: Fact[] = [{ subject: ANYTHING, detail: ANYTHING }];

  function shownByOperation(
    { kind, entity, dialect, whenMissing, isNegated, node }: Operation,
    isTruthy: boolean,
  ): Fact[] {
    // A wrapper in the config says no more than its name does.
    const saysGone = isNegated ?? SAYS_GONE.test(calledName(node));
    if (kind === 'alive') return isTruthy !== saysGone ? about(entity) : [];
    const canTell = !dialect.facts.hasIsNoLivenessCheck && whenMissing !== 'fault';
    return isTruthy && canTell && (kind === 'has' || kind === 'get') ? about(entity) : [];
  }

  return {
    shownBy(test, isTruthy) {
      const operation = operationAt(workspace, test);
      if (operation) return shownByOperation(operation, isTruthy);
      const name = calledName(test);
      const saysThere = SAYS_GONE.test(name) ? !isTruthy : SAYS_THERE.test(name) && isTruthy;
      if (!isCall(test) && (saysThere || isFlag(test))) return aboutAll;
      if (!isCall(test)) return isTruthy ? foundBefore(workspace, test).flatMap(about) : [];
      if (saysThere && argumentsOf(test).length === 0) return aboutAll;
      const isListed =
        isTruthy && receiverOf(test) !== undefined && (MEMBERSHIP_TEST.test(name) || name === 'get');
      return saysThere || isListed ? argumentsOf(test).flatMap(about) : [];
    },
    // `const mine = this.request; await …; if (mine !== this.request) return;`, or `current === entity`
    shownByEquality(one, other) {
      if (subjectKey(workspace, tokenOf(workspace, one)) === subjectKey(workspace, other)) return aboutAll;
      return valueOf(workspace, one)?.kind === 'entity' && isMemberAccess(other) ? about(one) : [];
    },
    madeBy(node) {
      const operation = isCall(node) ? operationAt(workspace, node) : undefined;
      // Which states the code goes on with is its own affair.
      return operation?.kind === 'tie' || operation?.givesState ? about(operation.entity) : [];
    },
    concerns: (argument) => mayBeEntity(workspace, argument),
  };
}

const checks = new Prover(liveness);

/** The steps of a graph after which code has checked that the entity is still there. */
export function checksOf(workspace: Workspace, entity: ts.Node, graph: FlowGraph): Step[] {
  return (['shows', 'makes'] as const).flatMap((kind) =>
    checks.stepsThat(workspace, kind, graph, entity, CHECKED),
  );
}

/** Whether a call asks if the entity is still there. */
export function isCheckOf(workspace: Workspace, entity: ts.Node, test: Call): boolean {
  const subject = subjectKey(workspace, entity);
  return [true, false].some((isTruthy) =>
    checks.impliedBy(workspace, { test, isTruthy })?.some((fact) => fact.subject === subject),
  );
}

/** Whether every way to a use of an entity, in its own function, has checked it. */
export function isChecked(workspace: Workspace, use: ts.Node): boolean {
  return checks.holdsAt(workspace, use, CHECKED, use);
}

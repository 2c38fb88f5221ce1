import ts from 'typescript';
import {
  ANY_MEMBER,
  calleeOf,
  callTaking,
  constantOf,
  enclosingFunction,
  graphAround,
  handoutsOfProject,
  isAssignment,
  isConstant,
  isForeign,
  isOrdering,
  lastName,
  mayFollow,
  memoizedByNodeAnd,
  mentionsOfComponent,
  operationAt,
  operationsIn,
  originOfName,
  pathOf,
  projectRootOf,
  stepAt,
  subjectKey,
  textOf,
  TIME_STEP_NAME,
  unwrap,
  usesOfHandout,
  valueOf,
  wrapped,
  type Component,
  type Workspace,
} from '../../packages/model/index.ts';

// A count on a copy is no scratch value, even where code reads it: it is meant to go on in the next frame.

const Kind = ts.SyntaxKind;

function isPerFrame(amount: ts.Node): boolean {
  const node = unwrap(amount);
  const name = lastName(node) ?? '';
  if (!ts.isBinaryExpression(node)) return TIME_STEP_NAME.test(name) && !/[XYZ]$/.test(name);
  const { kind } = node.operatorToken;
  if (kind === Kind.SlashToken) return isPerFrame(node.left);
  return kind === Kind.AsteriskToken && (isPerFrame(node.left) || isPerFrame(node.right));
}

/** `timer.left -= delta` or `at.x += speed * dt`. */
export function followsClock(change: ts.Node): boolean {
  if (!isAssignment(change)) return false;
  const { kind } = change.operatorToken;
  return (kind === Kind.MinusEqualsToken || kind === Kind.PlusEqualsToken) && isPerFrame(change.right);
}

/** A value that is returned is a forecast, and a member of a literal may be on its way to storage. */
export function isHandedOn(read: ts.Node): boolean {
  return (
    ts.isPropertyAssignment(wrapped(read).parent) ||
    ts.isReturnStatement(ts.findAncestor(read, ts.isStatement) ?? read)
  );
}

export const isCompared = (read: ts.Node): boolean => isOrdering(wrapped(read).parent);

/** `hen.eggs++` that is then only compared, or `health.points -= damage` that is only compared with zero. */
export function isTally(change: ts.Node, reads: readonly ts.Node[]): boolean {
  if (!reads.every(isCompared)) return false;
  if (ts.isPrefixUnaryExpression(change) || ts.isPostfixUnaryExpression(change)) return true;
  return (
    isAssignment(change) &&
    change.operatorToken.kind === Kind.MinusEqualsToken &&
    reads.every((read) => textOf((wrapped(read).parent as ts.BinaryExpression).right) === '0')
  );
}

/** Whether the count destroys its entity when it runs out. One that does not run out is then meant to stay lower. */
export function decidesDeath(
  workspace: Workspace,
  reads: readonly ts.Node[],
  entity: ts.Node | undefined,
): boolean {
  const key = entity && subjectKey(workspace, entity);
  return reads.some((read) => {
    const statement = ts.findAncestor(read, ts.isStatement);
    return (statement && ts.isIfStatement(statement) ? operationsIn(workspace, statement) : []).some(
      (one) => one.kind === 'destroy' && subjectKey(workspace, one.entity) === key,
    );
  });
}

/** To put a count back to a constant, or to another field such as its maximum, does not make it run. */
function isReset(workspace: Workspace, given: ts.Node, { id }: Component, field: string): boolean {
  const node = unwrap(given);
  if (constantOf(node)) return true;
  if (ts.isIdentifier(node)) {
    const origin = originOfName(workspace, node);
    return origin !== undefined && !isForeign(origin) && isConstant(origin) && !enclosingFunction(origin);
  }
  const value = ts.isPropertyAccessExpression(node) ? valueOf(workspace, node) : undefined;
  return value?.kind === 'data' && value.component.id === id && value.path[0] !== field;
}

/** The fields of a component that some code may move on in storage. `ANY_MEMBER` stands for those that cannot be told. */
const runningFieldsOf = memoizedByNodeAnd(
  (workspace, node: ts.Node, component: Component): ReadonlySet<string> => {
    const unlessReset = (field = ANY_MEMBER, given?: ts.Node): string[] =>
      given && isReset(workspace, given, component, field) ? [] : [field];
    const handouts =
      handoutsOfProject(workspace, projectRootOf(workspace, pathOf(node))).get(component.id) ?? [];
    const written = handouts
      .filter(({ isCopy, isWrittenBack }) => !isCopy || isWrittenBack)
      .flatMap((handout) => usesOfHandout(workspace, handout))
      .filter(({ kind, path }) => kind === 'write' || (kind === 'escape' && path.length === 0))
      .flatMap(({ path, moment }) => {
        const isPlain = isAssignment(moment) && moment.operatorToken.kind === Kind.EqualsToken;
        return unlessReset(path[0], isPlain ? moment.right : undefined);
      });
    const set = [...mentionsOfComponent(workspace, component)].flatMap((mention) => {
      const call = callTaking(mention);
      const operation = call && operationAt(workspace, call);
      const values = operation?.values;
      // A helper that is handed the component can store anything in it.
      if (!values) return call && !operation && calleeOf(workspace, call) ? [ANY_MEMBER] : [];
      const literal = unwrap(values);
      if (!ts.isObjectLiteralExpression(literal)) return [ANY_MEMBER];
      return literal.properties.flatMap((one) =>
        unlessReset(textOf(one.name), ts.isPropertyAssignment(one) ? one.initializer : undefined),
      );
    });
    return new Set([...written, ...set]);
  },
  new Set([ANY_MEMBER]),
);

/** Whether a count starts from the same value each time. `origin` takes the copy that `change` counts on. */
export function standsStill(
  workspace: Workspace,
  change: ts.Node,
  origin: ts.Node,
  component: Component,
  field: string,
): boolean {
  const graph = graphAround(change);
  const step = stepAt(change, graph);
  const renewal = graphAround(origin) === graph ? stepAt(origin, graph) : undefined;
  // A loop can use up a copy as its own counter.
  if (component.isForeign || mayFollow(graph, [step], [renewal])(step)) return false;
  const [here, home] = [change, component.node].map((node) => projectRootOf(workspace, pathOf(node)));
  const running = here === home ? runningFieldsOf(workspace, component.node, component) : undefined;
  return running !== undefined && !running.has(ANY_MEMBER) && !running.has(field);
}

import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  callOf,
  callTaking,
  contains,
  CONTINUATION,
  declarationOf,
  dialectOfValue,
  dialectsAround,
  enclosingFunction,
  goesOnWhen,
  isAssignment,
  isBorrowed,
  isBorrowedWhole,
  isCall,
  isFunction,
  isGrowingMethod,
  isMemberAccess,
  isReference,
  lastName,
  LISTENER,
  loopsAround,
  PausesOf,
  receiverOf,
  referencesTo,
  runAround,
  TASK_STARTER,
  TIMER,
  unwrap,
  valueOf,
  within,
  wrapped,
  type FunctionNode,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { takingOfRows } from './taken-rows.ts';

type EscapeKind = 'stored' | 'returned' | 'captured' | 'spread' | 'collected' | 'unpacked';

/** A place where a borrowed row or component is kept for longer than it lasts. */
export interface Escape {
  readonly kind: EscapeKind;
  readonly node: ts.Node;
  /** Set where the mistake is also of another kind: a use after a pause, or a reference inside a component. */
  readonly isAlso?: 'stale' | 'reference';
}

/** The expression of which `node` is only a part that is carried along: a literal, or one side of a choice. */
function carrierOf(node: ts.Node): ts.Node {
  const outer = wrapped(node);
  const { parent } = outer;
  if (
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === outer)
  )
    return carrierOf(parent.parent);
  const isChoice =
    (ts.isConditionalExpression(parent) && parent.condition !== outer) ||
    (ts.isBinaryExpression(parent) && goesOnWhen(parent) === false);
  return isChoice || ts.isArrayLiteralExpression(parent) ? carrierOf(parent) : outer;
}

/** What an expression is put into: the left side of an assignment, or the collection that takes it. */
function destinationOf(carrier: ts.Node): ts.Node | undefined {
  const { parent } = carrier;
  if (isAssignment(parent))
    return parent.right === carrier && !ts.isObjectLiteralExpression(parent.left) ? parent.left : undefined;
  const taker = callTaking(carrier);
  return taker && isGrowingMethod(lastName(taker.expression)) ? receiverOf(taker) : undefined;
}

function outlasts(destination: ts.Node, span: ts.Node): boolean {
  let root = unwrap(destination);
  while (isMemberAccess(root)) root = unwrap(root.expression);
  const declaration = ts.isIdentifier(root) ? declarationOf(root) : undefined;
  return (
    root.kind === ts.SyntaxKind.ThisKeyword || (declaration !== undefined && !contains(span, declaration))
  );
}

/** The code within which the value is good. For something that the library reuses, that is a step of any loop. */
function spanOf(workspace: Workspace, value: Value, node: ts.Node): ts.Node | undefined {
  const origin = (ts.isIdentifier(node) && declarationOf(node)) || node;
  if (dialectOfValue(value)?.facts.reusesComponentObjects) {
    return ts.findAncestor(
      origin.parent,
      (outer) => isFunction(outer) || ts.isIterationStatement(outer, false),
    );
  }
  if ('lifetime' in value && value.lifetime === 'frame') return runAround(origin);
  const row = value.kind === 'data' && value.access ? value.access.entity : origin;
  const source = (ts.isIdentifier(row) && declarationOf(row)) || row;
  const loop = loopsAround(workspace, node).find(({ node: whole }) => contains(whole, source));
  return loop ? (loop.style === 'callback' ? loop.body : loop.node) : enclosingFunction(origin);
}

/** A closure that is called on the spot, or only by name within the span, does not outlast it. */
function isKeptClosure(fn: FunctionNode, span: ts.Node): boolean {
  const carrier = carrierOf(ts.isExpression(fn) ? fn : fn.parent);
  const destination = destinationOf(carrier);
  if (destination) return outlasts(destination, span);
  const taker = lastName(callTaking(carrier)?.expression ?? carrier) ?? '';
  return (
    ts.isReturnStatement(carrier.parent) ||
    [CONTINUATION, TIMER, LISTENER, TASK_STARTER].some((names) => names.test(taker))
  );
}

/** Whether a function of which the model knows no more than its code keeps what it is passed. */
function isKeptByCallee(workspace: Workspace, carrier: ts.Node): boolean {
  const call = callTaking(carrier);
  const callee = call && calleeOf(workspace, call);
  const parameter = callee?.parameters[argumentsOf(call!).indexOf(carrier as ts.Expression)];
  if (!callee || !parameter || isBorrowed(valueOf(workspace, parameter))) return false;
  return referencesTo(parameter).some((reference) => {
    const destination = destinationOf(carrierOf(reference));
    return destination !== undefined && !ts.isConstructorDeclaration(callee) && outlasts(destination, callee);
  });
}

function escapeAt(workspace: Workspace, node: ts.Node, value: Value): Escape | undefined {
  const span = spanOf(workspace, value, node);
  if (!span) return undefined;
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  const closure = runAround(node);
  if (
    variable &&
    closure &&
    contains(span, closure) &&
    !contains(closure, variable) &&
    isKeptClosure(closure, span)
  ) {
    return { kind: 'captured', node, isAlso: new PausesOf(workspace, variable).before(node) && 'stale' };
  }
  const carrier = carrierOf(node);
  if (ts.isSpreadAssignment(carrier.parent) && value.kind === 'row')
    return { kind: 'spread', node: carrier.parent };
  const destination = destinationOf(carrier);
  if (destination) {
    const target = valueOf(workspace, destination);
    if (target?.kind === 'data' && !ts.isIdentifier(destination) && target.path.length > 0)
      return { kind: 'stored', node, isAlso: 'reference' };
    return outlasts(destination, span) && target?.kind !== 'library' && target?.kind !== 'entity'
      ? { kind: 'stored', node }
      : undefined;
  }
  const fn = enclosingFunction(node);
  const isResult = ts.isReturnStatement(carrier.parent) || fn?.body === carrier;
  const isStep = 'lifetime' in value && value.lifetime === 'step';
  const isMapped =
    fn === span && /^(?:map|flatMap|from)$/.test(lastName(callTaking(fn)?.expression ?? fn) ?? '');
  if (isResult && (isMapped || (isStep && !isFunction(span) && fn === enclosingFunction(span))))
    return { kind: 'returned', node };
  return isKeptByCallee(workspace, carrier) ? { kind: 'stored', node } : undefined;
}

/** The escapes in a file. What was kept once is not followed further. */
export function escapesIn(workspace: Workspace, tree: ts.SourceFile): Escape[] {
  if (!dialectsAround(workspace, tree).some(({ facts }) => facts.lendsRows ?? facts.reusesComponentObjects))
    return [];
  const nodes = [
    ...within(tree, 'identifiers').filter(isReference),
    ...within(tree, 'accesses').filter(isMemberAccess),
    ...within(tree, 'calls'),
  ];
  const captures = new Set<ts.Node | undefined>();
  return nodes.flatMap((node): Escape[] => {
    const value = callOf(node) ? undefined : valueOf(workspace, node);
    if (value?.kind === 'query') {
      const kind = takingOfRows(workspace, node, value);
      return kind ? [{ kind, node }] : [];
    }
    if (!value || !isBorrowedWhole(value)) return [];
    const isFresh =
      value.kind === 'data' ? value.access !== undefined : ts.isIdentifier(node) || isCall(node);
    const escape = isFresh ? escapeAt(workspace, node, value) : undefined;
    if (escape?.kind === 'captured' && captures.size === captures.add(runAround(node)).size) return [];
    return escape ? [escape] : [];
  });
}

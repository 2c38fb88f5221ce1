import ts from 'typescript';
import {
  argumentsOf,
  callTaking,
  constantOf,
  enclosingFunction,
  goesOnWhen,
  hasModifier,
  HOOK,
  lastName,
  memoizedByNode,
  nameNodeOf,
  returnedBy,
  subjectOf,
  textOf,
  unwrap,
  valueOf,
  within,
  wrapped,
  type Call,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

// What React runs again and again.

type Renewal = 'render' | 'dependency' | undefined;

const COMPONENT_OR_HOOK = /^(?:use)?[A-Z]/;
/** Calls that make a component of a function. */
const COMPONENT_WRAPPER = /^(?:memo|forwardRef|observer)$/;
/** Hooks that run their callback again when one of their dependencies changes. */
const DEPENDENT_HOOK = /^use(?:Memo|(?:Layout|Insertion)?Effect)$/;
/** Hooks whose result stays the same while the component is mounted. */
const STEADY_HOOK = /^use(?:Ref|Id|Const)$/;

function givesMarkup(expression: ts.Node): boolean {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].some(givesMarkup);
  if (ts.isBinaryExpression(node)) return goesOnWhen(node) !== undefined && givesMarkup(node.right);
  if (!ts.isCallExpression(node))
    return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
  const callbacks = lastName(node.expression) === 'map' ? node.arguments.filter(ts.isArrowFunction) : [];
  return callbacks.flatMap(returnedBy).some(givesMarkup);
}

function isPlacedAsComponent(fn: FunctionNode): boolean {
  const name = textOf(nameNodeOf(fn));
  if (name !== undefined) return COMPONENT_OR_HOOK.test(name) || (name === 'render' && ts.isClassElement(fn));
  return hasModifier(fn, ts.SyntaxKind.DefaultKeyword) || ts.isExportAssignment(wrapped(fn).parent);
}

/** A React component or hook. */
export function renders(fn: FunctionNode): boolean {
  const wrapper = callTaking(fn);
  const isWrapped = wrapper !== undefined && COMPONENT_WRAPPER.test(lastName(wrapper.expression) ?? '');
  if (!isWrapped && !isPlacedAsComponent(fn)) return false;
  const isHook = (call: Call): boolean =>
    HOOK.test(lastName(call.expression) ?? '') && enclosingFunction(call) === fn;
  return returnedBy(fn).some(givesMarkup) || within(fn, 'calls').some(isHook);
}

/** Whether a dependency is a prop or a piece of state. A world, a query or an entity is there to stay. */
function mayChange(workspace: Workspace, dependency: ts.Node): boolean {
  const kind = valueOf(workspace, dependency)?.kind;
  if (
    constantOf(dependency) ||
    (kind !== undefined && ['world', 'query', 'entity', 'library'].includes(kind))
  )
    return false;
  let source = subjectOf(workspace, dependency);
  while (ts.isPropertyAccessExpression(source)) source = subjectOf(workspace, source.expression);
  if (!enclosingFunction(source)) return false;
  const variable = ts.findAncestor(source, (one) => ts.isVariableDeclaration(one) || ts.isParameter(one));
  const made =
    variable && ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  if (!made || !ts.isCallExpression(made)) return true;
  const hook = lastName(made.expression) ?? '';
  if (hook === 'useState' || hook === 'useReducer') {
    // The setter never changes, and nor does a state that has none.
    const parts = ts.isArrayBindingPattern(variable.name) ? variable.name.elements : [];
    return parts.length > 1 && parts[0] === source;
  }
  if (hook === 'useMemo' || hook === 'useCallback') return renewalOf(workspace, made) !== undefined;
  return !STEADY_HOOK.test(hook);
}

const renewalOf: (workspace: Workspace, hook: Call) => Renewal = memoizedByNode(
  (workspace, hook: Call): Renewal => {
    const [, given] = argumentsOf(hook).map(unwrap);
    if (!given) return 'render';
    const dependencies = ts.isArrayLiteralExpression(given) ? given.elements : [];
    return dependencies.some((one) => mayChange(workspace, one)) ? 'dependency' : undefined;
  },
  undefined,
);

/** When a hook runs its callback again, if it does while its component is mounted. */
export function repetitionOfHook(workspace: Workspace, hook: Call): Renewal {
  return DEPENDENT_HOOK.test(lastName(hook.expression) ?? '') ? renewalOf(workspace, hook) : undefined;
}

import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  constantOf,
  dependenciesOf,
  enclosingFunction,
  goesOnWhen,
  hasModifier,
  HOOK,
  isReference,
  lastName,
  manifestIn,
  memoizedByNode,
  nameNodeOf,
  pathOf,
  projectRootOf,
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
const STATE_HOOK = /^use(?:State|Reducer)$/;
const MEMO_HOOK = /^use(?:Memo|Callback)$/;
const STAYING = new Set<string | undefined>(['world', 'query', 'entity', 'library']);
const MAX_MEMBERS = 8;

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

/** Whether a hook's callback takes a value as data. What it calls, or calls methods of, is a service, and those stay. */
function isReadAsData(workspace: Workspace, hook: Call, source: ts.Node): boolean {
  const isCalled = (node: ts.Node): boolean => {
    const access = accessOn(node);
    return access ? isCalled(access) : callOf(node) !== undefined;
  };
  const [callback] = argumentsOf(hook);
  const uses = within(callback!, 'identifiers').filter(
    (name) => isReference(name) && rootOf(workspace, name) === source,
  );
  return uses.length > 0 && !uses.some(isCalled);
}

function rootOf(workspace: Workspace, node: ts.Node): ts.Node {
  let root = subjectOf(workspace, node);
  for (let depth = 0; ts.isPropertyAccessExpression(root) && depth < MAX_MEMBERS; depth++)
    root = subjectOf(workspace, root.expression);
  return root;
}

/** Whether a dependency is a piece of state, or data from outside. A world, a query or an entity is there to stay. */
function mayChange(workspace: Workspace, hook: Call, dependency: ts.Node): boolean {
  if (STAYING.has(valueOf(workspace, dependency)?.kind)) return false;
  const source = rootOf(workspace, dependency);
  if (ts.isExpression(source) || !enclosingFunction(source)) return false;
  const variable = ts.isBindingElement(source) ? ts.walkUpBindingElementsAndPatterns(source) : source;
  const made = ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  if (made && constantOf(made)) return false;
  if (!made || !ts.isCallExpression(made)) return isReadAsData(workspace, hook, source);
  const maker = lastName(made.expression) ?? '';
  if (STATE_HOOK.test(maker)) {
    // The setter never changes, and nor does a state that has none.
    const parts = ts.isArrayBindingPattern(variable.name) ? variable.name.elements : [];
    return parts.length > 1 && parts[0] === source;
  }
  if (MEMO_HOOK.test(maker)) return renewalOf(workspace, made) !== undefined;
  return !STEADY_HOOK.test(maker) && isReadAsData(workspace, hook, source);
}

const renewalOf: (workspace: Workspace, hook: Call) => Renewal = memoizedByNode(
  (workspace, hook: Call): Renewal => {
    const [, given] = argumentsOf(hook).map(unwrap);
    if (!given) return 'render';
    const dependencies = ts.isArrayLiteralExpression(given) ? given.elements : [];
    return dependencies.some((one) => mayChange(workspace, hook, one)) ? 'dependency' : undefined;
  },
  undefined,
);

/** When a hook runs its callback again, if it does while its component is mounted. */
export function repetitionOfHook(workspace: Workspace, hook: Call): Renewal {
  return DEPENDENT_HOOK.test(lastName(hook.expression) ?? '') ? renewalOf(workspace, hook) : undefined;
}

/** Solid runs a component's function once, when it mounts. */
export function rendersOnce(workspace: Workspace, fn: FunctionNode): boolean {
  const dependencies = dependenciesOf(manifestIn(workspace, projectRootOf(workspace, pathOf(fn))));
  return dependencies.includes('solid-js') && !dependencies.includes('react');
}

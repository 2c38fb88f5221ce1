import ts from 'typescript';
import {
  accessOn,
  alwaysLeaves,
  bindingOf,
  callOf,
  callTaking,
  contains,
  declarationOf,
  enclosingFunction,
  engineAround,
  entryOf,
  isAssignment,
  isConditional,
  isTestFile,
  lastName,
  libraryCallAt,
  loopsAround,
  mayBeLibraryCall,
  memoizedByNode,
  nameNodeOf,
  pathOf,
  referencesTo,
  referencesToFunction,
  siblingsOf,
  textOf,
  within,
  wrapped,
  type Call,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** A call whose result the library keeps for good, in code that runs again and again. */
export interface QueryLeak {
  readonly node: Call;
  readonly cause: 'frame' | 'entity' | 'event' | 'render';
}

const LISTENING = /^(?:addEventListener|addListener|on|subscribe|observe|onAdd|onRemove|onChange)$/;
const TICKING = /^(?:setInterval|requestAnimationFrame|setAnimationLoop|useFrame|useTick|defineSystem)$/;
const CALLED_ONCE = /['"`](?:load|DOMContentLoaded|loaded|ready)['"`]|\bonce\b/;

/** Whether the result is put somewhere that outlasts the function. */
function isKept(node: ts.Node, fn: FunctionNode, depth = 0): boolean {
  const outer = wrapped(node);
  const taker = callTaking(outer);
  if (taker && lastName(taker.expression) === 'set') return true;
  const chained = accessOn(outer) && callOf(accessOn(outer)!);
  const isPart = ts.isPropertyAssignment(outer.parent) || ts.isShorthandPropertyAssignment(outer.parent);
  const whole =
    taker ??
    chained ??
    (isPart ? outer.parent.parent : ts.isArrayLiteralExpression(outer.parent) ? outer.parent : undefined);
  if (whole) return isKept(whole, fn, depth);
  const binding = bindingOf(outer);
  const variable =
    binding && isAssignment(binding)
      ? ts.isIdentifier(binding.left)
        ? declarationOf(binding.left)
        : undefined
      : binding;
  if (!binding || !variable || !contains(fn, variable)) return binding !== undefined;
  return depth < 2 && referencesTo(variable).some((reference) => isKept(reference, fn, depth + 1));
}

/** Made only when missing, and then kept: `this.query ??= …`, or a cache behind an early return. */
function isMemoised(call: ts.Node, fn: FunctionNode): boolean {
  if (!isKept(call, fn)) return false;
  const statement = ts.findAncestor(call, ts.isStatement);
  const isEarlyExit = (other: ts.Statement): boolean =>
    other.end <= call.pos && ts.isIfStatement(other) && alwaysLeaves(other.thenStatement);
  return isConditional(call, fn) || (statement !== undefined && siblingsOf(statement).some(isEarlyExit));
}

function callsHook(fn: FunctionNode): boolean {
  return within(fn, 'calls').some(
    (call) => /^use[A-Z]/.test(lastName(call.expression) ?? '') && enclosingFunction(call) === fn,
  );
}

function repetitionOfHandOver(workspace: Workspace, taker: Call): QueryLeak['cause'] | undefined {
  const name = lastName(taker.expression) ?? '';
  if (TICKING.test(name)) return 'frame';
  if (LISTENING.test(name))
    return taker.arguments?.some((one) => !ts.isFunctionLike(one) && CALLED_ONCE.test(one.getText()))
      ? undefined
      : 'event';
  return /^use[A-Z]/.test(name) ? undefined : repetitionAt(workspace, taker);
}

const repetitionOf: (workspace: Workspace, fn: FunctionNode) => QueryLeak['cause'] | undefined =
  memoizedByNode((workspace, fn: FunctionNode) => {
    const isTick =
      /^(?:tick|tock|update)$/.test(textOf(nameNodeOf(fn)) ?? '') &&
      (ts.isClassElement(fn) || ts.isObjectLiteralElement(fn) || ts.isPropertyAssignment(fn.parent));
    if (isTick || engineAround(workspace, fn)?.frames.includes(fn)) return 'frame';
    if (/^(?:use)?[A-Z]/.test(textOf(nameNodeOf(fn)) ?? '') && callsHook(fn)) return 'render';
    const isInline = ts.isExpression(fn) && (callOf(fn) ?? callTaking(fn)) !== undefined;
    for (const mention of isInline ? [fn] : referencesToFunction(workspace, fn, 'project')) {
      if (isTestFile(workspace, pathOf(mention))) continue;
      const [call, taker] = [callOf(mention), callTaking(mention)];
      const cause = call ? repetitionAt(workspace, call) : taker && repetitionOfHandOver(workspace, taker);
      if (cause) return cause;
    }
    return undefined;
  }, undefined);

function repetitionAt(workspace: Workspace, call: ts.Node): QueryLeak['cause'] | undefined {
  const fn = enclosingFunction(call);
  if (!fn || isMemoised(call, fn)) return undefined;
  return repetitionOf(workspace, fn) ?? (loopsAround(workspace, call).length > 0 ? 'entity' : undefined);
}

export function queryLeaksIn(workspace: Workspace, tree: ts.SourceFile): QueryLeak[] {
  return within(tree, 'calls').flatMap((node) => {
    const call =
      enclosingFunction(node) && mayBeLibraryCall(workspace, node)
        ? libraryCallAt(workspace, node)
        : undefined;
    const cause = call && entryOf(call.dialect.retained, call.name)?.(call) && repetitionAt(workspace, node);
    return cause ? [{ node, cause }] : [];
  });
}

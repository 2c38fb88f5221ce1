import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  bindingOf,
  callOf,
  callTaking,
  conditionsAt,
  contains,
  declarationOf,
  enclosingFunction,
  ENGINE_MARKER,
  engineAround,
  entryOf,
  FRAME_HOOK,
  FRAME_TIMER,
  isAssignment,
  isCall,
  isGrowingMethod,
  isLocalSubject,
  isReference,
  isStepped,
  isTestFile,
  lastName,
  libraryCallAt,
  LISTENER,
  loopsAround,
  mayBeLibraryCall,
  memberNamed,
  memoizedByNode,
  nameNodeOf,
  ONE_TIME_EVENT,
  pathOf,
  receiverOf,
  referencesTo,
  referencesToFunction,
  runAround,
  stringOf,
  subjectKey,
  textOf,
  within,
  wrapped,
  type Call,
  type FunctionNode,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';

/** A call whose result the library keeps for good, in code that runs again and again. */
export interface QueryLeak {
  readonly node: Call;
  readonly cause: 'frame' | 'entity' | 'event' | 'render';
}

const LAZY_ASSIGNMENTS = [ts.SyntaxKind.QuestionQuestionEqualsToken, ts.SyntaxKind.BarBarEqualsToken];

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

/** What a call or an assignment changes: `seen` for `seen.add(world)`. */
function targetOf(node: ts.Node): ts.Node | undefined {
  if (isAssignment(node)) return node.left;
  return isCall(node) && isGrowingMethod(lastName(node.expression)) ? receiverOf(node) : undefined;
}

const changedIn = memoizedByNode((workspace, fn: FunctionNode): ReadonlySet<string> => {
  const stepped = [...within(fn, 'identifiers'), ...within(fn, 'accesses')].filter(isStepped);
  const targets = [...within(fn, 'assignments'), ...within(fn, 'calls')].flatMap(
    (node) => targetOf(node) ?? [],
  );
  return new Set(
    [...targets, ...stepped]
      .map((target) => subjectKey(workspace, target))
      .filter((key) => !isLocalSubject(key, fn)),
  );
}, new Set<string>());

/** Whether a condition reads something that outlasts the function and that the function changes: a flag that it has run. */
function isLatch(workspace: Workspace, { test }: Outcome, fn: FunctionNode): boolean {
  const changed = changedIn(workspace, fn);
  const parts = [...within(test, 'identifiers').filter(isReference), ...within(test, 'accesses')];
  return parts.some((part) => changed.has(subjectKey(workspace, part)));
}

/** Made only when missing, and then kept or noted: `this.query ??= …`, a cache behind an early return, a flag. */
function runsOnce(workspace: Workspace, call: ts.Node, fn: FunctionNode): boolean {
  const conditions = conditionsAt(call);
  const isLazy = ts.findAncestor(call, (outer) =>
    outer === fn ? 'quit' : isAssignment(outer) && LAZY_ASSIGNMENTS.includes(outer.operatorToken.kind),
  );
  if (isLazy || (conditions.length > 0 && isKept(call, fn))) return true;
  return conditions.some((outcome) => isLatch(workspace, outcome, runAround(call) ?? fn));
}

/** Whether a listener is for something that happens once. */
function listensOnce(workspace: Workspace, taker: Call): boolean {
  return argumentsOf(taker).some(
    (one) =>
      ONE_TIME_EVENT.test(stringOf(workspace, one) ?? '') ||
      (ts.isObjectLiteralExpression(one) && memberNamed(one, 'once')),
  );
}

function callsHook(fn: FunctionNode): boolean {
  return within(fn, 'calls').some(
    (call) => /^use[A-Z]/.test(lastName(call.expression) ?? '') && enclosingFunction(call) === fn,
  );
}

function repetitionOfHandOver(workspace: Workspace, taker: Call): QueryLeak['cause'] | undefined {
  const name = lastName(taker.expression) ?? '';
  if (FRAME_TIMER.test(name) || FRAME_HOOK.test(name) || ENGINE_MARKER.test(name)) return 'frame';
  if (LISTENER.test(name)) return listensOnce(workspace, taker) ? undefined : 'event';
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
  if (!fn || runsOnce(workspace, call, fn)) return undefined;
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

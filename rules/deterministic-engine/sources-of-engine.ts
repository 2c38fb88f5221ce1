import ts from 'typescript';
import {
  calleeOf,
  callTaking,
  containedBy,
  declarationOf,
  engineAround,
  isInKindFolder,
  lastName,
  memoizedByNode,
  ownCodeOf,
  pathOf,
  receiverOf,
  runAround,
  runsDuring,
  sourcesIn,
  valueOf,
  within,
  wrapped,
  type Call,
  type Engine,
  type FunctionNode,
  type OutsideSource,
  type Workspace,
} from '../../packages/model/index.ts';

/** Methods and what a services folder holds are services: that is where a clock belongs. */
function isFreeFunction(fn: ts.Node): boolean {
  const { parent } = wrapped(fn);
  const isMember =
    ts.isClassElement(fn) ||
    ts.isObjectLiteralElement(fn) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent);
  return !isMember && !isInKindFolder(pathOf(fn), 'services');
}

/** The function that a call names directly. One that came as a parameter or a field was injected. */
function helperCalledBy(workspace: Workspace, call: Call): FunctionNode | undefined {
  const receiver = receiverOf(call);
  if (receiver && (!ts.isIdentifier(receiver) || valueOf(workspace, receiver)?.kind !== 'module'))
    return undefined;
  const fn = calleeOf(workspace, call);
  const isTopLevel = fn && !ts.findAncestor(fn.parent, ts.isFunctionLike);
  return isTopLevel && isFreeFunction(fn) && !engineAround(workspace, fn) && !isInjected(call)
    ? fn
    : undefined;
}

function isInjected({ expression }: Call): boolean {
  const declaration = ts.isIdentifier(expression) ? declarationOf(expression) : undefined;
  return declaration !== undefined && ts.findAncestor(declaration, ts.isParameter) !== undefined;
}

const sourcesBehind: (workspace: Workspace, fn: FunctionNode) => readonly OutsideSource[] = memoizedByNode(
  (workspace, fn: FunctionNode): readonly OutsideSource[] => {
    const deeper = within(fn, 'calls').flatMap((call) => {
      const helper = runsDuring(fn, call) ? helperCalledBy(workspace, call) : undefined;
      return helper ? sourcesBehind(workspace, helper) : [];
    });
    const own = sourcesIn(workspace, fn).filter(({ node }) => runsDuring(fn, node));
    return [...new Map([...own, ...deeper].map((source) => [source.name, source])).values()];
  },
  [],
);

/** The code that runs as the engine. Of a UI component that hooks into the frame, that is only the hook. */
function runningCodeOf(workspace: Workspace, engine: Engine): ts.Node[] {
  const hooks = engine.frames.filter((frame) => frame !== engine.node && callTaking(frame));
  if (hooks.length > 0) return hooks;
  return ownCodeOf(workspace, engine).filter((scope) => scope === engine.node || isFreeFunction(scope));
}

/** The first use of each source in each of an engine's functions, and its first call to each function elsewhere that uses one. */
export function outsideSourcesOf(workspace: Workspace, engine: Engine): OutsideSource[] {
  const code = runningCodeOf(workspace, engine);
  const isInCode = containedBy(code);
  const helpers = new Set<FunctionNode>();
  const indirect = code
    .flatMap((scope) => within(scope, 'calls'))
    .flatMap((call) => {
      const helper = helperCalledBy(workspace, call);
      if (!helper || helpers.has(helper) || isInCode(helper)) return [];
      helpers.add(helper);
      return sourcesBehind(workspace, helper).map((source) => ({
        ...source,
        node: call.expression,
        through: lastName(call.expression),
      }));
    });
  const seen = new Set<string>();
  const direct = code
    .flatMap((scope) => sourcesIn(workspace, scope))
    .filter(({ name, node }) => {
      const key = `${name} ${runAround(node)?.pos}`;
      return seen.size < seen.add(key).size;
    });
  return [...direct, ...indirect];
}

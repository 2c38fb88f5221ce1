import ts from 'typescript';
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOf,
  callTaking,
  conditionsAt,
  contains,
  CONTINUATION,
  declarationFor,
  declarationOf,
  declaredName,
  enclosingFunction,
  engineAround,
  engineAt,
  engineFactsOf,
  FRAME_HOOK,
  graphAround,
  isAssignment,
  isFunction,
  isInlined,
  isPublished,
  isStatic,
  lastName,
  loopsIn,
  memoizedByNode,
  namesWithin,
  ONE_TIME_EVENT,
  pathOf,
  populationOf,
  projectRootOf,
  referencesTo,
  roleOfClass,
  runAround,
  stringOf,
  unwrap,
  valueOf,
  worldsMadeIn,
  wrapped,
  accessOn,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { isMemberDeclaration, mentionsOfFunction, mentionsOfVariable } from './mentions.ts';

// A table can outlive entities only if it is made once: not for each frame, each entity or each level.

const ONCE_PER_MOUNT = /^(?:useRef|useMemo|useState|useEffect|useLayoutEffect)$/;

function isInLoop(node: ts.Node): boolean {
  const { owner } = graphAround(node);
  const repeats = (outer: ts.Node): boolean =>
    ts.isIterationStatement(outer, false) || (isInlined(outer) && !callOf(outer));
  return ts.findAncestor(node, (outer) => (outer === owner ? 'quit' : repeats(outer))) !== undefined;
}

/** `instance ??= new Grid()`, or the same behind a test, for a static field or a variable of the module. */
function isLazySingleton(node: ts.Node): boolean {
  const binding = bindingOf(node);
  if (!binding || !isAssignment(binding)) return false;
  const target = unwrap(binding.left);
  const variable = ts.isIdentifier(target) ? declarationOf(target) : undefined;
  const isGlobal = variable ? !enclosingFunction(variable) : ts.findAncestor(node, isStatic) !== undefined;
  const isTested = conditionsAt(node).some(
    ({ test }) => namesWithin(test, lastName(target) ?? '').length > 0,
  );
  return isGlobal && (isTested || binding.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
}

const hasLastingInstances: (workspace: Workspace, node: ts.ClassLikeDeclaration) => boolean = memoizedByNode(
  (workspace, node: ts.ClassLikeDeclaration): boolean => {
    const role = roleOfClass(workspace, node)?.role;
    if (role === 'engine' || role === 'world' || engineAt(workspace, node)) return true;
    if (role === 'entity') return false;
    const verdicts = mentionsOfVariable(workspace, declarationFor(node)).flatMap(({ node: mention }) => {
      const construction = callOf(mention);
      if (construction) return [isKept(workspace, construction) && isMadeOnce(workspace, construction)];
      const heir = ts.isExpressionWithTypeArguments(mention.parent)
        ? mention.parent.parent.parent
        : undefined;
      return heir && ts.isClassLike(heir) ? [hasLastingInstances(workspace, heir)] : [];
    });
    // A framework makes its scenes itself. One that goes through a query stands for no single entity.
    return verdicts.length > 0 ? !verdicts.includes(false) : loopsIn(workspace, node).length > 0;
  },
  false,
);

/** A function in the schema of a component that no entity is given, and only the world carries. */
function initialisesSingleton(workspace: Workspace, fn: ts.Node): boolean {
  const call = callTaking(ts.isPropertyAssignment(fn.parent) ? fn.parent.parent : fn);
  const value = call && valueOf(workspace, call);
  if (value?.kind !== 'component') return false;
  if (value.component.kind === 'singleton') return true;
  const population = populationOf(workspace, projectRootOf(workspace, pathOf(fn)));
  const adds = population?.laterAdds.get(value.component.id) ?? [];
  const isCarried = population?.carriers.has(value.component.id) ?? true;
  return !isCarried && adds.every(({ entity }) => valueOf(workspace, entity)?.kind === 'world');
}

/** A view with no properties stands for the scene, and not for one of many things in it. */
function isOncePerScene(call: ts.CallExpression | ts.NewExpression): boolean {
  const view = ONCE_PER_MOUNT.test(lastName(call.expression) ?? '') ? enclosingFunction(call) : undefined;
  const inputs = argumentsOf(call)[1];
  const isRenewed = inputs
    ? !ts.isArrayLiteralExpression(inputs) || inputs.elements.length > 0
    : /Effect|Memo/.test(lastName(call.expression) ?? '');
  return (
    view?.parameters.length === 0 && /^[A-Z]/.test(declaredName(declarationFor(view)) ?? '') && !isRenewed
  );
}

function isCalledBackOnce(workspace: Workspace, callback: ts.Node): boolean {
  const taker = callTaking(callback);
  if (!taker) return false;
  if (isOncePerScene(taker) || initialisesSingleton(workspace, callback)) return true;
  const isOneTime =
    CONTINUATION.test(lastName(taker.expression) ?? '') ||
    argumentsOf(taker).some((one) => ONE_TIME_EVENT.test(stringOf(workspace, one) ?? ''));
  return isOneTime && runsOnce(workspace, taker);
}

const isCalledOnce: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean => {
    if (ts.isConstructorDeclaration(fn)) return hasLastingInstances(workspace, fn.parent);
    const engine = engineAround(workspace, fn);
    if (engine?.frames.includes(fn)) return false;
    if (engine?.node === fn) return true;
    const isSetUp =
      engine &&
      fn.parent === engine.node &&
      engineFactsOf(workspace, engine.dialect).lifecycle.includes(declaredName(fn) ?? '');
    if (isSetUp || initialisesSingleton(workspace, fn)) return true;
    const mentions = mentionsOfFunction(workspace, fn);
    if (!mentions) return callOf(fn) ? runsOnce(workspace, fn) : isCalledBackOnce(workspace, fn);
    // A function of the module that nothing names is where the program starts.
    if (mentions.length === 0)
      return (
        !enclosingFunction(fn) &&
        !isMemberDeclaration(declarationFor(fn)) &&
        !isPublished(workspace, declarationFor(fn))
      );
    return mentions.every(({ node }) => {
      const call = callOf(node);
      return call ? runsOnce(workspace, call) : isCalledBackOnce(workspace, node);
    });
  },
  false,
);

/** Whether code runs once in a game, or once for each engine. */
function runsOnce(workspace: Workspace, node: ts.Node): boolean {
  if (isLazySingleton(node)) return true;
  if (isInLoop(node)) return false;
  const { owner } = graphAround(node);
  if (isFunction(owner)) return isCalledOnce(workspace, owner);
  return !ts.isPropertyDeclaration(owner) || isStatic(owner) || hasLastingInstances(workspace, owner.parent);
}

/** A function that is only ever called, by the code around it, is over when that code is. */
function outlastsItsMaker(fn: FunctionNode | undefined, maker: ts.Node, hops = 0): boolean {
  if (!fn || fn === maker || !contains(maker, fn)) return false;
  const declaration = declarationFor(fn);
  const isLocal = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  const isLate = (use: ts.Node): boolean =>
    !callOf(use) || (hops === 0 && outlastsItsMaker(runAround(use), maker, hops + 1));
  return !isLocal || referencesTo(declaration).some(isLate);
}

/** Whether a new value is still there when the function that makes it has returned. */
export function isKept(workspace: Workspace, node: ts.Node, isCopy = false): boolean {
  const maker = enclosingFunction(node);
  if (!maker) return true;
  const { parent } = wrapped(node);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return isKept(workspace, parent.parent, isCopy);
  if (ts.isReturnStatement(parent) || maker.body === wrapped(node)) return isKeptByCallers(workspace, maker);
  const taker = callTaking(node);
  if (taker) {
    const callee = calleeOf(workspace, taker);
    const isWithWorld =
      worldsMadeIn(workspace, maker).length > 0 &&
      argumentsOf(taker).some((one) => valueOf(workspace, one)?.kind === 'world');
    const isForEngine =
      callee !== undefined && (isWithWorld || engineAround(workspace, callee) !== undefined);
    const isHeld =
      ts.isNewExpression(taker) ||
      ONCE_PER_MOUNT.test(lastName(taker.expression) ?? '') ||
      valueOf(workspace, taker)?.kind === 'data';
    return (
      isForEngine ||
      valueOf(workspace, taker)?.kind === 'world' ||
      (isHeld && isKept(workspace, taker, isCopy))
    );
  }
  if (ts.isParameter(parent)) return ts.isParameterPropertyDeclaration(parent, parent.parent);
  const binding = bindingOf(node);
  if (!binding || !ts.isVariableDeclaration(binding)) return binding !== undefined;
  if (isCopy) return false;
  const variables = ts.isIdentifier(binding.name) ? [binding] : [...binding.name.elements];
  return variables
    .flatMap(referencesTo)
    .some(
      (use) => outlastsItsMaker(runAround(use), maker) || (!accessOn(use) && isKept(workspace, use, true)),
    );
}

const isKeptByCallers: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean =>
    initialisesSingleton(workspace, fn) ||
    (mentionsOfFunction(workspace, fn)?.every(({ node }) => isKept(workspace, callOf(node) ?? node)) ?? true),
  false,
);

/** Whether an expression makes its value once in a game. If that is also kept, it is there throughout. */
export function isMadeOnce(workspace: Workspace, node: ts.Node): boolean {
  const taker = callTaking(node);
  const isInHook = taker !== undefined && ONCE_PER_MOUNT.test(lastName(taker.expression) ?? '');
  return isInHook ? isOncePerScene(taker) : runsOnce(workspace, node);
}

const isCalledInFrames: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean =>
    engineAround(workspace, fn)?.frames.some((frame) => contains(frame, fn)) === true ||
    FRAME_HOOK.test(lastName(callTaking(fn)?.expression ?? fn) ?? '') ||
    (mentionsOfFunction(workspace, fn) ?? []).some(
      ({ node, isSure }) => isSure && runsInFrames(workspace, node),
    ),
  false,
);

/** Whether an engine can lead to this code as the game runs. */
export function runsInFrames(workspace: Workspace, node: ts.Node): boolean {
  const run = runAround(node);
  return run !== undefined && isCalledInFrames(workspace, run);
}

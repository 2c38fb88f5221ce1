import ts from 'typescript';
import {
  accessesNamedIn,
  argumentsOf,
  callOf,
  callTaking,
  CONTINUATION,
  declarationFor,
  declaredName,
  eachUsageOf,
  engineAround,
  engineOfValue,
  extendedBy,
  hasUnseenUsers,
  holderOf,
  isAssignment,
  isInType,
  isNewEntity,
  isPublished,
  isTestFile,
  lastName,
  loopsIn,
  memberOrigin,
  pathOf,
  runAround,
  valueOf,
  within,
  WordIndex,
  worldsMadeIn,
  wrapped,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** What makes a piece of code run. `engine` also stands for whatever could be one. */
type Driver = 'engine' | 'set-up' | 'outside';

/** Calls whose callback the host runs, at a time of its own. */
const HOST_CALLBACK = /^(?:addEventListener|useEffect|useLayoutEffect|onMounted|onMount)$/;

const MAX_FUNCTIONS = 40;

/** Whether a function, or a mention of one, is handed to the UI. */
function isGivenToHost(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isJsxExpression(parent))
    return ts.isJsxAttribute(parent.parent) && /^on[A-Z]/.test(declaredName(parent.parent) ?? '');
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) return true;
  if (isAssignment(parent)) return /^on[a-z]+$/.test(lastName(parent.left) ?? '');
  const call = callTaking(ts.isArrayLiteralExpression(parent) ? parent : node);
  return call !== undefined && HOST_CALLBACK.test(lastName(call.expression) ?? '');
}

/** Each access of a name, under the member that it means, and under what else it could mean. */
const accessesByMember = new WordIndex(function* (workspace, tree, name): Generator<[unknown, ts.Node]> {
  for (const access of accessesNamedIn(tree, name)) {
    const holder = valueOf(workspace, holderOf(access));
    const origin = memberOrigin(workspace, holder, name);
    // A receiver of unknown type, or of an interface's, could be any class.
    yield [!holder || holder.kind === 'shape' || holder.kind === 'data' ? 'any method' : origin, access];
    if (holder?.kind === 'instance' && origin) yield ['an override', access];
  }
});

function mentionsOfMethod(workspace: Workspace, method: ts.Node): Iterable<ts.Node> {
  const mayOverride = extendedBy(method.parent as ts.ClassLikeDeclaration) !== undefined;
  const keys = [method, 'any method', ...(mayOverride ? ['an override'] : [])];
  return accessesByMember.around(workspace, method, declaredName(method) ?? '', keys);
}

class Search {
  readonly #seen = new Set<FunctionNode>();

  constructor(readonly workspace: Workspace) {}

  /** The drivers of the code at `place`, found from caller to caller. */
  *driversAt(place: ts.Node): Generator<Driver> {
    const fn = runAround(place);
    if (engineAround(this.workspace, place) || this.#seen.size > MAX_FUNCTIONS) yield 'engine';
    else if (!fn) yield ts.findAncestor(place, ts.isClassElement) ? 'engine' : 'set-up';
    else if (!this.#seen.has(fn)) {
      this.#seen.add(fn);
      yield* this.#driversOf(fn);
    }
  }

  *#driversOf(fn: FunctionNode): Generator<Driver> {
    const { workspace } = this;
    if (this.#runsEngines(fn)) return yield 'engine';
    if (ts.isConstructorDeclaration(fn) || worldsMadeIn(workspace, fn).length > 0) return yield 'set-up';
    const memoizer = callTaking(fn);
    const form = memoizer && lastName(memoizer.expression) === 'useCallback' ? memoizer : fn;
    const declaration = declarationFor(form);
    const isMethod =
      (ts.isMethodDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) &&
      ts.isClassLike(declaration.parent);
    if (!isMethod && !ts.isFunctionDeclaration(declaration) && !ts.isVariableDeclaration(declaration))
      return yield* this.#driversThrough(form);
    if (isPublished(workspace, isMethod ? declaration.parent : declaration)) return yield 'engine';

    let isMentioned = false;
    for (const mention of isMethod
      ? mentionsOfMethod(workspace, declaration)
      : eachUsageOf(workspace, declaration)) {
      if (isTestFile(workspace, pathOf(mention)) || isInType(mention)) continue;
      isMentioned = true;
      yield* this.#driversThrough(mention);
    }
    // A framework may call a subclass's methods, and a function that loops over a query is an engine in waiting.
    const isHook = isMethod && extendedBy(declaration.parent as ts.ClassLikeDeclaration) !== undefined;
    const isEngineLike = loopsIn(workspace, fn).some(({ query }) => query.dialect.facts.hasPlainEngines);
    if (!isMentioned) yield isHook || isEngineLike ? 'engine' : 'outside';
    if (!isMethod && hasUnseenUsers(workspace, declaration)) yield 'engine';
  }

  *#driversThrough(mention: ts.Node): Generator<Driver> {
    const { workspace } = this;
    const call = callOf(mention);
    if (engineAround(workspace, mention)) yield 'engine';
    else if (call && argumentsOf(call).some((one) => isNewEntity(workspace, one))) yield 'set-up';
    else if (call || CONTINUATION.test(lastName(callTaking(mention)?.expression ?? mention) ?? ''))
      yield* this.driversAt(mention);
    else if (lastName(callTaking(mention)?.expression ?? mention) === 'setTimeout')
      yield* this.#driversOfTimer(mention);
    else yield isGivenToHost(mention) ? 'outside' : 'engine';
  }

  /** A timer that sets itself again is a game loop, and one that an engine starts is that engine's doing. */
  *#driversOfTimer(callback: ts.Node): Generator<Driver> {
    const starter = runAround(callback);
    yield starter && this.#seen.has(starter) ? 'engine' : 'outside';
    yield* this.driversAt(callback);
  }

  /** The game loop, and all that it calls, is a part of the frame. */
  #runsEngines(fn: FunctionNode): boolean {
    return within(fn, 'calls').some((call) => {
      const callee =
        runAround(call) === fn && ts.isIdentifier(call.expression)
          ? valueOf(this.workspace, call.expression)
          : undefined;
      return callee?.kind === 'function' && engineOfValue(this.workspace, callee) !== undefined;
    });
  }
}

/** Whether the code at `place` is run by the UI, a timer or nothing at all, and certainly by no engine. */
export function runsOutsideEngines(workspace: Workspace, place: ts.Node): boolean {
  let isOutside = false;
  for (const driver of new Search(workspace).driversAt(place)) {
    if (driver === 'engine') return false;
    isOutside ||= driver === 'outside';
  }
  return isOutside;
}

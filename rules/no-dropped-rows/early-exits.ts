import ts from 'typescript';
import {
  accessOn,
  aliasedBy,
  isCall,
  libraryCallAt,
  subjectOf,
  callOf,
  conditionsAt,
  contains,
  declarationOf,
  foundEqual,
  graphAround,
  isFunction,
  isMemberAccess,
  isOrdering,
  isReference,
  isSize,
  isStepped,
  loopsIn,
  mayFollow,
  referencesTo,
  stepAt,
  unwrap,
  valueOf,
  within,
  wrapped,
  type Loop,
  type Outcome,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { isHandedOutOnce } from './once-lists.ts';

type Jump = ts.ReturnStatement | ts.BreakOrContinueStatement;

/** A jump out of a loop over a list that the library will not give again. */
export interface EarlyExit {
  readonly jump: Jump;
  readonly loop: Loop;
  /** It only turns down the current entity, as `continue` would. */
  readonly isSkip: boolean;
}

function targetOf(jump: Jump): ts.Node | undefined {
  if (ts.isReturnStatement(jump)) return ts.findAncestor(jump, isFunction);
  const { label } = jump;
  if (label)
    return ts.findAncestor(jump, (one) => ts.isLabeledStatement(one) && one.label.text === label.text);
  return ts.findAncestor(
    jump,
    (one) => ts.isIterationStatement(one, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(one)),
  );
}

function jumpsOutOf({ node, body }: Loop): Jump[] {
  const jumps: Jump[] = [];
  const leaves = (jump: Jump): boolean => {
    const target = targetOf(jump);
    if (!target || contains(body, target)) return false;
    const isOwn = target === node || (ts.isLabeledStatement(target) && target.statement === node);
    return !(isOwn && ts.isContinueStatement(jump));
  };
  const visit = (inner: ts.Node): void => {
    if ((ts.isReturnStatement(inner) || ts.isBreakOrContinueStatement(inner)) && leaves(inner))
      jumps.push(inner);
    else if (!ts.isExpression(inner) && !isFunction(inner)) inner.forEachChild(visit);
  };
  visit(body);
  return jumps;
}

/** Whether code names the loop's entity, or a variable of the pass. */
function concernsRow({ node, body, elements, counter }: Loop, code: ts.Node): boolean {
  if (counter && elements.some((element) => contains(code, element))) return true;
  return within(code, 'identifiers')
    .filter(isReference)
    .some((name) => {
      const variable = declarationOf(name);
      return variable !== undefined && contains(counter ? body : node, variable);
    });
}

/** The statements that do something for each entity. To set a flag, or to note the one that was found, is no such work. */
function workIn(loop: Loop): ts.Node[] {
  const isNote = (node: ts.BinaryExpression): boolean =>
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    (ts.isIdentifier(node.left) || !concernsRow(loop, node.left));
  const effects = [
    ...within(loop.body, 'calls'),
    ...within(loop.body, 'assignments').filter((one) => !isNote(one)),
    ...[...within(loop.body, 'accesses'), ...within(loop.body, 'identifiers')].filter(isStepped),
  ];
  return [...new Set(effects.map((one) => ts.findAncestor(one, ts.isStatement)!))].filter(
    ts.isExpressionStatement,
  );
}

/** `id === wanted`: the loop has found the one entity that it was after. */
function findsOne(workspace: Workspace, { test, isTruthy }: Outcome): boolean {
  if (!ts.isBinaryExpression(test) || foundEqual(test, isTruthy) !== true) return false;
  return [test.left, test.right].some((side) => valueOf(workspace, side)?.kind === 'entity');
}

/** Whether the list is in a variable from which the rest can still be had: `later.push(...list.slice(k))`. */
function isRestKept(workspace: Workspace, { source, node }: Loop): boolean {
  const list = unwrap(source);
  const variable = ts.isIdentifier(list) ? declarationOf(list) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable)) return isKeptCopy(workspace, list);
  return referencesTo(variable).some((use) => {
    const access = accessOn(use);
    const isPass =
      ts.isForOfStatement(wrapped(use).parent) || (access && contains(node, use) && !callOf(access));
    return !isPass && !isSize(access);
  });
}

/** A list that code has stored for itself can be gone through again. */
function isKeptCopy(workspace: Workspace, list: ts.Node): boolean {
  const value = valueOf(workspace, list);
  const isStored = isMemberAccess(list) && valueOf(workspace, list.expression)?.kind !== 'query';
  return isStored && value?.kind === 'query' && value.form !== 'query';
}

function exitsOf(workspace: Workspace, loop: Loop): EarlyExit[] {
  const jumps = jumpsOutOf(loop);
  if (jumps.length === 0 || isRestKept(workspace, loop)) return [];
  const graph = graphAround(loop.node);
  const turn = graph.loops.get(loop.node)?.turn;
  const stepsOf = (statements: readonly ts.Node[]): (Step | undefined)[] =>
    statements.map((one) => stepAt(one, graph));
  const work = workIn(loop);
  const followsWork = mayFollow(graph, stepsOf(work.filter((one) => concernsRow(loop, one))), [turn]);
  // A loop that goes on to the next entity only when it has done nothing is a search.
  const worksOnMany = mayFollow(graph, stepsOf(work), [stepAt(loop.node, graph)])(turn);
  return jumps.flatMap((jump): EarlyExit[] => {
    const step = stepAt(jump, graph);
    const conditions = conditionsAt(jump, loop.body);
    // Any number of entities can be past a limit, while a tag or a name may single one out.
    const isFirstOnly = followsWork(step) && conditions.every(({ test }) => isOrdering(test));
    if (!step || !(worksOnMany || isFirstOnly) || conditions.some((one) => findsOne(workspace, one)))
      return [];
    const isSkip = conditions[0] !== undefined && concernsRow(loop, conditions[0].test);
    return [{ jump, loop, isSkip }];
  });
}

/** Loops over the ids that the library has copied out of a query. */
function loopsOverIdsIn(workspace: Workspace, tree: ts.SourceFile): Loop[] {
  return within(tree, 'loops').flatMap((node): Loop[] => {
    if (!ts.isForOfStatement(node)) return [];
    const list = subjectOf(workspace, node.expression);
    const call = aliasedBy(list) ?? list;
    const query =
      isCall(call) && valueOf(workspace, call)?.kind === 'collection'
        ? libraryCallAt(workspace, call)?.self
        : undefined;
    if (query?.kind !== 'query') return [];
    return [
      {
        node,
        style: 'for-of',
        query,
        source: node.expression,
        body: node.statement,
        elements: [node.initializer],
      },
    ];
  });
}

export function earlyExitsIn(workspace: Workspace, tree: ts.SourceFile): EarlyExit[] {
  const exits = [...loopsIn(workspace, tree), ...loopsOverIdsIn(workspace, tree)]
    .filter(({ style, query }) => style !== 'callback' && isHandedOutOnce(workspace, query))
    .flatMap((loop) => exitsOf(workspace, loop));
  // One jump can leave two loops.
  return [...new Map(exits.map((exit) => [exit.jump, exit])).values()];
}

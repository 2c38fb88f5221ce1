import ts from 'typescript';
import {
  assignmentTo,
  atEach,
  bindingOf,
  conditionsAt,
  contains,
  declarationOf,
  directionOf,
  graphAround,
  isAssignment,
  isStepped,
  isStoppingResult,
  namesWithin,
  referencesTo,
  solve,
  stepAt,
  within,
  wrapped,
  type FlowGraph,
  type Loop,
  type Step,
  type Transfer,
} from '../../packages/model/index.ts';

const Kind = ts.SyntaxKind;

/** How far one pass has moved the loop's index, and whether it has made the change. */
interface Pass {
  readonly moved: -1 | 0 | 1;
  readonly hasChanged: boolean;
}

const PASSES = ([-1, 0, 1] as const).flatMap((moved) =>
  [false, true].map((hasChanged): Pass => ({ moved, hasChanged })),
);

/** A set of passes, one bit for each. */
function bitOf({ moved, hasChanged }: Pass): number {
  return 1 << PASSES.findIndex((one) => one.moved === moved && one.hasChanged === hasChanged);
}

function passesIn(bits: number): Pass[] {
  return PASSES.filter((pass) => bits & bitOf(pass));
}

function forEachPass(change: (pass: Pass) => Pass): Transfer<number> {
  return (bits) => passesIn(bits).reduce((all, pass) => all | bitOf(change(pass)), 0);
}

/** The steps in the loop that move its index. One that sets it anew counts as going back. */
function movesOf(
  graph: FlowGraph,
  { node, counter }: Loop,
): (readonly [Step | undefined, Transfer<number>])[] {
  const start = ts.isForStatement(node) ? node.initializer : undefined;
  const uses = counter
    ? namesWithin(node, counter.text).filter((use) => !start || !contains(start, use))
    : [];
  return uses.flatMap((use) => {
    const move = assignmentTo(use) ?? (isStepped(use) ? wrapped(use).parent : undefined);
    if (!move) return [];
    const by = directionOf(move) ?? -1;
    const isRestart = isAssignment(move) && move.operatorToken.kind === Kind.EqualsToken && by < 0;
    const moving = forEachPass((pass) => ({
      ...pass,
      moved: isRestart ? -1 : (Math.sign(pass.moved + by) as Pass['moved']),
    }));
    return [[stepAt(move, graph), moving] as const];
  });
}

/** Tests that are tried for one change. */
const MAX_TESTS = 4;

/** The variables that may tell whether the change was made: its result, its conditions', and those set beside it. */
function witnessesOf(change: ts.Node, loop: Loop): Set<ts.Node | undefined> {
  const statement = ts.findAncestor(change, ts.isStatement);
  const isBranch = statement && ts.isBlock(statement.parent) && conditionsAt(change, loop.body).length > 0;
  const beside = (isBranch ? within(statement.parent, 'assignments') : []).map(({ left }) => left);
  const tested = conditionsAt(change, loop.body).map(({ test }) => test);
  const names = [...beside, ...tested].filter(ts.isIdentifier);
  return new Set([bindingOf(change), ...names.map((name) => declarationOf(name))].filter(Boolean));
}

/** Whether the loop can go on to its next entity after a change, without its index having stayed to make up for it. */
export function goesOnAfter(loop: Loop, change: ts.Node): boolean {
  const graph = graphAround(loop.node);
  const steps = graph.loops.get(loop.node);
  // A callback that is written elsewhere cannot stop the loop.
  if (!steps || graphAround(change) !== graph) return true;
  const fresh = bitOf({ moved: 0, hasChanged: false });
  const goesOnAvoiding = (outcome: Step | undefined): boolean => {
    const atTurn = solve<number>(graph, {
      entry: fresh,
      join: (known, added) => known | added,
      transfers: [
        ...atEach([steps.turn, steps.end], () => fresh),
        [stepAt(change, graph), forEachPass((pass) => ({ ...pass, hasChanged: true }))],
        [outcome, forEachPass((pass) => ({ ...pass, hasChanged: false }))],
        ...movesOf(graph, loop),
      ],
    })(steps.turn);
    return passesIn(atTurn ?? 0).some(
      ({ moved, hasChanged }) => hasChanged && (loop.style !== 'forward' || moved > 0),
    );
  };
  if (!goesOnAvoiding(undefined)) return false;

  const mentions = [...witnessesOf(change, loop)].flatMap((variable) => referencesTo(variable!));
  const endsLoop = (mention: ts.Node): boolean =>
    ts.isForStatement(loop.node)
      ? contains(loop.node.condition ?? change, mention)
      : isStoppingResult(mention);
  if (
    mentions.some((mention) => contains(loop.node, mention) && endsLoop(mention)) ||
    isStoppingResult(change)
  )
    return false;
  // A test of the change's result, or of a witness, may come out one way whenever the change was made.
  const tests = [change, ...mentions.filter(({ pos }) => pos >= change.end)].slice(0, MAX_TESTS);
  return tests.flatMap((test) => graph.byTest.get(test) ?? []).every(goesOnAvoiding);
}

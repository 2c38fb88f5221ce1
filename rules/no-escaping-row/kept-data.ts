import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  conditionsAt,
  contains,
  declarationOf,
  dialectsAround,
  graphAround,
  handoutsIn,
  hasAudience,
  isAssignment,
  isForeign,
  isFrame,
  isGrowingMethod,
  isNullish,
  isTakenForWriting,
  isTestFile,
  lastName,
  mayFollow,
  memberOrigin,
  namesWithin,
  pathOf,
  receiverOf,
  runAround,
  runsLeadingTo,
  startsLater,
  stepAt,
  unwrap,
  usagesOf,
  usesOfObject,
  valueOf,
  within,
  type Handout,
  type Workspace,
} from '../../packages/model/index.ts';

/** A write to data that was taken for writing in an earlier frame, and so is never sent. */
export interface LateWrite {
  readonly handout: Handout;
  readonly write: ts.Node;
}

/** A variable or a field that is given the data, or a part of it. */
interface Keeper {
  readonly declaration: ts.Node;
  readonly binding: ts.Node;
  readonly uses: readonly ts.Node[];
  /** It is a collection, with the data among its elements. */
  readonly isCollection?: boolean;
}

const MAX_ALIASES = 3;

function declarationsGivenBy(workspace: Workspace, binding: ts.Node): ts.Node[] {
  if (ts.isPropertyDeclaration(binding) || ts.isPropertyAssignment(binding)) return [binding];
  if (ts.isVariableDeclaration(binding) || ts.isBindingElement(binding)) {
    if (ts.isIdentifier(binding.name)) return [binding];
    const parts = [...binding.name.elements]
      .filter(ts.isBindingElement)
      .filter((part) => !part.dotDotDotToken);
    return parts.flatMap((part) => declarationsGivenBy(workspace, part));
  }
  return isAssignment(binding) ? declarationsNamedBy(workspace, binding.left) : [];
}

function declarationsNamedBy(workspace: Workspace, name: ts.Node): ts.Node[] {
  const target = unwrap(name);
  const origin = ts.isPropertyAccessExpression(target)
    ? memberOrigin(workspace, valueOf(workspace, target.expression), target.name.text)
    : ts.isIdentifier(target) && declarationOf(target);
  return origin && !isForeign(origin) ? [origin] : [];
}

function collectionsTaking(workspace: Workspace, source: ts.Node): Keeper[] {
  const call = callTaking(source);
  const collection = call && isGrowingMethod(lastName(call.expression)) ? receiverOf(call) : undefined;
  if (!call || !collection || valueOf(workspace, collection)?.kind !== 'collection') return [];
  return declarationsNamedBy(workspace, collection).map((declaration) => ({
    declaration,
    binding: call,
    uses: usagesOf(workspace, declaration).filter((one) => pathOf(one) === pathOf(source)),
    isCollection: true,
  }));
}

function keepersOf(workspace: Workspace, source: ts.Node, depth = 0): Keeper[] {
  const access = accessOn(source);
  if (access) return callOf(access) ? [] : keepersOf(workspace, access, depth);
  if (callTaking(source)) return collectionsTaking(workspace, source);
  const binding = depth < MAX_ALIASES ? bindingOf(source) : undefined;
  return (binding ? declarationsGivenBy(workspace, binding) : []).flatMap((declaration) => {
    const mentions = usagesOf(workspace, declaration).filter((one) => pathOf(one) === pathOf(source));
    const isReplaced = (mention: ts.Node): boolean => {
      const assignment = assignmentTo(mention);
      return assignment !== undefined && assignment !== binding && !isNullish(assignment.right);
    };
    // What is given other values too may hold any of them by the time of a write.
    if (mentions.some(isReplaced)) return [];
    const uses = mentions.filter((one) => !assignmentTo(one));
    const copies = uses.filter((use) => runAround(use) === runAround(source));
    return [
      { declaration, binding: binding!, uses },
      ...copies.flatMap((use) => keepersOf(workspace, use, depth + 1)),
    ];
  });
}

/** `kept ??= …`, or the same behind a test of `kept`. */
function isFilledOnce({ binding }: Keeper): boolean {
  if (!isAssignment(binding)) return false;
  const name = lastName(binding.left) ?? '';
  return (
    binding.operatorToken.kind !== ts.SyntaxKind.EqualsToken ||
    conditionsAt(binding).some(({ test }) => namesWithin(test, name).length > 0)
  );
}

function followsPause(source: ts.Node, write: ts.Node): boolean {
  const graph = graphAround(source);
  const start = [stepAt(source, graph)];
  const followsSource = mayFollow(graph, start);
  const pauses = within(graph.owner, 'suspensions')
    .filter((node) => ts.isAwaitExpression(node) && graphAround(node) === graph)
    .map((node) => stepAt(node, graph));
  return mayFollow(graph, pauses.filter(followsSource), start)(stepAt(write, graph));
}

function isLate(workspace: Workspace, source: ts.Node, keeper: Keeper, write: ts.Node): boolean {
  const run = runAround(source);
  const takers = runsLeadingTo(workspace, source);
  const starts = runsLeadingTo(workspace, write).filter((fn) => startsLater(workspace, fn));
  if (isFilledOnce(keeper)) return starts.some((fn) => isFrame(workspace, fn));
  if (graphAround(write) === graphAround(source)) return followsPause(source, write);
  // What a frame takes anew each time is good for the rest of that frame, whichever engine uses it.
  const isLocal = run !== undefined && contains(run, keeper.declaration);
  if (!isLocal && takers.some((fn) => isFrame(workspace, fn))) return false;
  return starts.some((fn) => !takers.includes(fn));
}

/** For each piece of data that a file takes for writing, the first write to it in a later frame. */
export function* lateWritesIn(workspace: Workspace, tree: ts.SourceFile): Generator<LateWrite> {
  const canApply = dialectsAround(workspace, tree).some(({ dataHandling }) => dataHandling?.sending);
  if (!canApply || isTestFile(workspace, tree.fileName)) return;
  for (const handout of handoutsIn(workspace, tree)) {
    const { holder, component, isSentOnce } = handout;
    const write = (isSentOnce ? keepersOf(workspace, holder) : [])
      .flatMap((keeper) =>
        keeper.uses
          .flatMap((use) => usesOfObject(workspace, use))
          .filter(({ kind, path }) => kind === 'write' && path.length > (keeper.isCollection ? 1 : 0))
          .filter(({ moment }) => isLate(workspace, holder, keeper, moment)),
      )
      .find(({ site }) => pathOf(site) === pathOf(tree) && !isTakenForWriting(workspace, handout, site));
    if (write && hasAudience(workspace, component.node, component)) yield { handout, write: write.site };
  }
}

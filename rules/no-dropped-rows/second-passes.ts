import ts from 'typescript';
import {
  argumentsOf,
  assignmentTo,
  bindingOf,
  callTaking,
  conditionsAt,
  declarationOf,
  exportedNamesOf,
  graphAround,
  insertAt,
  isAssignment,
  isConstant,
  isForeign,
  isFrame,
  isGlobalCall,
  isRedefined,
  libraryCallAt,
  mayBeLibraryCall,
  mayFollow,
  memberOrigin,
  namesWithin,
  parameterTaking,
  referencesTo,
  runAround,
  runsLeadingTo,
  stepAt,
  unwrap,
  usagesOf,
  valueOf,
  within,
  wrapped,
  type Call,
  type Edit,
  type Workspace,
} from '../../packages/model/index.ts';

/** A pass over an iterator that an earlier pass has used up. */
export interface SecondPass {
  /** `again` is in the same run as the first pass, and `everyFrame` is that first pass in the frames after. */
  readonly kind: 'again' | 'everyFrame';
  readonly node: ts.Node;
  readonly first: ts.Node;
  readonly holder: ts.Node;
}

const COLLECTORS = ['Array.from', 'Map', 'Set'];
const MAX_HELPERS = 3;

/** Whether code goes through an iterator here. To leave a loop or a pattern early closes it too. */
function isPass(workspace: Workspace, use: ts.Node, depth = 0): boolean {
  const outer = wrapped(use);
  const { parent } = outer;
  if (ts.isForOfStatement(parent)) return parent.expression === outer;
  if (ts.isSpreadElement(parent)) return true;
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name);
  const call = callTaking(use);
  if (!call) return false;
  if (argumentsOf(call)[0] === outer && COLLECTORS.some((name) => isGlobalCall(workspace, call, name)))
    return true;
  const parameter = depth < MAX_HELPERS ? parameterTaking(workspace, use) : undefined;
  if (!parameter || !ts.isIdentifier(parameter.name) || isRedefined(parameter)) return false;
  return referencesTo(parameter).some(
    (inner) =>
      runAround(inner) === parameter.parent &&
      conditionsAt(inner).length === 0 &&
      isPass(workspace, inner, depth + 1),
  );
}

/** The variable or field that is given this iterator, and never anything else. */
function holderOf(workspace: Workspace, call: Call): ts.Node | undefined {
  const binding = bindingOf(call);
  const target = binding && isAssignment(binding) ? unwrap(binding.left) : undefined;
  const holder =
    target && ts.isPropertyAccessExpression(target)
      ? memberOrigin(workspace, valueOf(workspace, target.expression), target.name.text)
      : target
        ? ts.isIdentifier(target) && declarationOf(target)
        : binding;
  if (!holder || isForeign(holder) || !(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)))
    return undefined;
  const isReplaced = usagesOf(workspace, holder).some((use) => (assignmentTo(use) ?? binding) !== binding);
  return ts.isIdentifier(holder.name) && !isReplaced ? holder : undefined;
}

function secondInRun(call: Call, passes: readonly ts.Node[]): [first: ts.Node, second: ts.Node] | undefined {
  for (const first of passes) {
    const graph = graphAround(first);
    const renewals = graphAround(call) === graph ? [stepAt(call, graph)] : [];
    const isSpent = mayFollow(graph, [stepAt(first, graph)], renewals);
    // Passes under conditions of their own may exclude each other.
    const isSure = (other: ts.Node): boolean =>
      [conditionsAt(first), conditionsAt(other)].some((own, side) =>
        own.every((one) => conditionsAt(side === 0 ? other : first).includes(one)),
      );
    const second = passes.find(
      (one) => graphAround(one) === graph && isSpent(stepAt(one, graph)) && isSure(one),
    );
    if (second) return [first, second];
  }
  return undefined;
}

/** Whether a frame comes to the pass again and again, and never to the call that would renew the iterator. */
function isInEveryFrame(workspace: Workspace, call: Call, pass: ts.Node): boolean {
  const framesOf = (node: ts.Node): ts.Node[] =>
    runsLeadingTo(workspace, node).filter((fn) => isFrame(workspace, fn));
  const remover = libraryCallAt(workspace, call)?.dialect.facts.scheduler?.remove ?? '';
  const staysOn = (frame: ts.Node): boolean => namesWithin(frame, remover).length === 0;
  return framesOf(call).length === 0 && framesOf(pass).some(staysOn);
}

/** The first for each iterator. One that another file holds is reported where it is made. */
export function* secondPassesIn(workspace: Workspace, tree: ts.SourceFile): Generator<SecondPass> {
  for (const call of within(tree, 'calls')) {
    const known = mayBeLibraryCall(workspace, call) ? libraryCallAt(workspace, call) : undefined;
    const holder = known?.dialect.turns?.singlePasses?.includes(known.name) && holderOf(workspace, call);
    if (!holder) continue;
    const passes = usagesOf(workspace, holder).filter((use) => isPass(workspace, use));
    const here = (pass: ts.Node): ts.Node => (pass.getSourceFile() === tree ? pass : call);
    const repeated = passes.find((pass) => isInEveryFrame(workspace, call, pass));
    const [first, second] = repeated ? [] : (secondInRun(call, passes) ?? []);
    if (repeated) yield { kind: 'everyFrame', node: here(repeated), first: repeated, holder };
    else if (first && second) yield { kind: 'again', node: here(second), first, holder };
  }
}

/** Turns the constant into a function. A copy in an array would go on listing entities that the first pass destroys. */
export function askEachTime(workspace: Workspace, { holder }: SecondPass): Edit[] | undefined {
  if (!ts.isVariableDeclaration(holder) || !isConstant(holder) || holder.type || !holder.initializer)
    return undefined;
  const uses = referencesTo(holder);
  if (exportedNamesOf(holder).length > 0 || !uses.every((use) => isPass(workspace, use))) return undefined;
  // The function reads its arguments later than the constant did.
  const mayChange = (name: ts.Node): boolean =>
    ts.isIdentifier(name) && isRedefined(declarationOf(name) ?? holder);
  if (within(holder, 'suspensions').length > 0 || within(holder.initializer, 'identifiers').some(mayChange))
    return undefined;
  return [
    insertAt(holder, holder.initializer.getStart(), '() => '),
    ...uses.map((use) => insertAt(use, use.end, '()')),
  ];
}

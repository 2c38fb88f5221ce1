import ts from 'typescript';
import {
  argumentsOf,
  calleeOf,
  conditionsAt,
  engineAt,
  enrolmentsIn,
  graphAround,
  groupedBy,
  hasModifier,
  isCall,
  isFrame,
  isFunction,
  isRedefined,
  mayFollow,
  namesWithin,
  receiverOf,
  returnedBy,
  runAround,
  stepAt,
  subjectKey,
  subjectOf,
  unwrap,
  within,
  type Enrolment,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** A function that the scheduler throws on. */
export interface Refusal {
  readonly kind: 'async' | 'twice' | 'everyFrame';
  /** The argument that hands it over. */
  readonly node: ts.Node;
  readonly name: string;
  readonly first?: ts.Node;
}

function givesPromise(workspace: Workspace, fn: FunctionNode): boolean {
  const isAsync = (one: ts.Node | undefined): boolean =>
    one !== undefined &&
    isFunction(one) &&
    !one.asteriskToken &&
    hasModifier(one, ts.SyntaxKind.AsyncKeyword);
  const results = returnedBy(fn).map<ts.Node>(unwrap).filter(isCall);
  return isAsync(fn) || results.some((call) => isAsync(calleeOf(workspace, call)));
}

/** Equal for calls that hand one world the very same function. */
function keyOf(workspace: Workspace, { call, handed }: Enrolment): string | undefined {
  const argument = unwrap(argumentsOf(call)[0]!);
  const isSteady = ts.isIdentifier(argument) || ts.isPropertyAccessExpression(argument);
  if (!isSteady || handed.length !== 1 || isRedefined(subjectOf(workspace, argument))) return undefined;
  return `${subjectKey(workspace, receiverOf(call)!)} ${subjectKey(workspace, argument)}`;
}

/** Whether nothing that a function does can take an engine away again. */
function removesNone(workspace: Workspace, scope: ts.Node, { dialect }: Enrolment): boolean {
  const callees = within(scope, 'calls').flatMap((call) => calleeOf(workspace, call) ?? []);
  return [scope, ...callees].every((one) => namesWithin(one, dialect.facts.scheduler!.remove).length === 0);
}

function earlierOf(
  workspace: Workspace,
  later: Enrolment,
  alike: readonly Enrolment[],
): Enrolment | undefined {
  const graph = graphAround(later.call);
  const conditions = conditionsAt(later.call);
  const precedes = ({ call }: Enrolment): boolean =>
    call.end <= later.call.pos &&
    graphAround(call) === graph &&
    conditionsAt(call).every((one) => conditions.includes(one)) &&
    mayFollow(graph, [stepAt(call, graph)])(stepAt(later.call, graph));
  const earlier = alike.find(precedes);
  const mayLeave = within(graph.owner, 'suspensions').length > 0;
  return earlier && !mayLeave && removesNone(workspace, graph.owner, later) ? earlier : undefined;
}

function isInEveryFrame(workspace: Workspace, enrolment: Enrolment): boolean {
  const { call, handed } = enrolment;
  const run = runAround(call);
  if (!run || !isFrame(workspace, run) || conditionsAt(call).length > 0) return false;
  const isMadeAnew = handed.some((fn) => runAround(fn) === run);
  return (
    !isMadeAnew && [call, ...handed].every((one) => removesNone(workspace, one.getSourceFile(), enrolment))
  );
}

export function* refusalsIn(workspace: Workspace, tree: ts.SourceFile): Generator<Refusal> {
  const byFunction = groupedBy(enrolmentsIn(workspace, tree), (one) => keyOf(workspace, one));
  for (const [key, alike] of byFunction) {
    for (const enrolment of alike) {
      const { call, handed, frames } = enrolment;
      const argument = argumentsOf(call)[0]!;
      const node = isFunction(argument) ? (argument.getFirstToken() ?? argument) : argument;
      const nameAt = (index: number): string => engineAt(workspace, frames[index]!)?.name ?? '';
      const waiting = handed.findIndex((fn) => givesPromise(workspace, fn));
      const earlier = key === undefined ? undefined : earlierOf(workspace, enrolment, alike);
      if (waiting >= 0) yield { kind: 'async', node, name: nameAt(waiting) };
      else if (earlier) yield { kind: 'twice', node, name: nameAt(0), first: earlier.call };
      else if (key !== undefined && isInEveryFrame(workspace, enrolment))
        yield { kind: 'everyFrame', node, name: nameAt(0) };
    }
  }
}

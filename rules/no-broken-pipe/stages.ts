import ts from 'typescript';
import {
  aliasedBy,
  argumentsOf,
  calleeOf,
  callTaking,
  dialectsAround,
  isCall,
  isForeign,
  isFunction,
  lastName,
  libraryCallAt,
  mayBeLibraryCall,
  memoizedByNode,
  originOfName,
  receiverOf,
  referencesToFunction,
  returnedBy,
  subjectOf,
  unwrap,
  valueOf,
  wrapperAt,
  type Call,
  type FunctionNode,
  type Pipes,
  type Workspace,
} from '../../packages/model/index.ts';

/** One step of a pipe. */
export interface Stage {
  /** What stands for it in the pipe: its own mention, or that of the list or the inner pipe which holds it. */
  readonly place: ts.Node;
  readonly mention: ts.Node;
}

/** Pipes, lists and names inside one another. */
const MAX_DEPTH = 6;

/** The functions of other packages that chain from left to right. */
const FOREIGN_PIPES: Readonly<Record<string, RegExp>> = {
  pipe: /^(?:ramda|lodash\/fp)$/,
  flow: /^(?:lodash|fp-ts)\b/,
};

function isListedAs(workspace: Workspace, node: Call | undefined, list: keyof Pipes): boolean {
  const call = node && mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
  return call?.dialect.facts.pipes?.[list].includes(call.name) ?? false;
}

/** `stages` in `stages.reduce((world, stage) => stage(world), start)`. */
function listFoldedBy(workspace: Workspace, node: ts.Node): ts.Expression | undefined {
  if (!isCall(node) || lastName(node.expression) !== 'reduce') return undefined;
  const [step, start] = argumentsOf(node).map<ts.Node>(unwrap);
  if (!start || !isFunction(step!)) return undefined;
  const [result, ...others] = returnedBy(step).map(unwrap);
  const handed = result && others.length === 0 && isCall(result) ? argumentsOf(result)[0] : undefined;
  const isChain =
    handed &&
    subjectOf(workspace, handed) === step.parameters[0] &&
    subjectOf(workspace, (result as Call).expression) === step.parameters[1];
  return isChain ? receiverOf(node) : undefined;
}

/** A project's own `(...stages) => (world) => stages.reduce(…)`. */
function isOwnPipe(workspace: Workspace, maker: FunctionNode | undefined): boolean {
  const [stages] = maker?.parameters ?? [];
  if (!stages?.dotDotDotToken) return false;
  return returnedBy(maker!)
    .map<ts.Node>(unwrap)
    .filter(isFunction)
    .flatMap(returnedBy)
    .some((result) => {
      const list = listFoldedBy(workspace, unwrap(result));
      return list !== undefined && subjectOf(workspace, list) === stages;
    });
}

const PIPE_NAME = /pipe|flow|compose|chain|sequence/i;

function makesPipe(workspace: Workspace, call: Call): boolean {
  const name = lastName(call.expression) ?? '';
  const mayBeRenamed = dialectsAround(workspace, call).some(({ facts }) => facts.pipes);
  if (!PIPE_NAME.test(name)) return mayBeRenamed && isListedAs(workspace, call, 'makers');
  const callee = valueOf(workspace, call.expression);
  if (callee?.kind === 'foreign')
    return Object.hasOwn(FOREIGN_PIPES, callee.name) && FOREIGN_PIPES[callee.name]!.test(callee.specifier);
  const isLibrarys = callee?.kind === 'library' && callee.dialect.facts.pipes?.makers.includes(callee.name);
  return isLibrarys || isOwnPipe(workspace, calleeOf(workspace, call));
}

/** What a name or a factory's call comes down to. */
function sourceOf(workspace: Workspace, node: ts.Node): ts.Node | undefined {
  if (isCall(node)) {
    const factory = calleeOf(workspace, node);
    const [only, ...others] = factory ? returnedBy(factory) : [];
    return others.length === 0 ? only : undefined;
  }
  const origin = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  if (!origin || isForeign(origin)) return undefined;
  return ts.isExportAssignment(origin)
    ? origin.expression
    : ts.isExpression(origin)
      ? origin
      : aliasedBy(origin);
}

function mentionsInList(workspace: Workspace, list: ts.Node, depth: number): ts.Node[] {
  const value = depth < MAX_DEPTH ? valueOf(workspace, list) : undefined;
  const items = value?.kind === 'collection' ? value.items : undefined;
  return items?.flatMap((item) => mentionsIn(workspace, item, depth + 1)) ?? [list];
}

/** The stages that an argument stands for: itself, or those of a spread list or an inner pipe. */
function mentionsIn(workspace: Workspace, argument: ts.Node, depth: number): ts.Node[] {
  if (ts.isSpreadElement(argument)) return mentionsInList(workspace, argument.expression, depth);
  let node: ts.Node | undefined = argument;
  for (let hops = depth; node && hops < MAX_DEPTH; hops++) {
    const inner = unwrap(node);
    if (isCall(inner) && makesPipe(workspace, inner))
      return argumentsOf(inner).flatMap((one) => mentionsIn(workspace, one, hops + 1));
    node = sourceOf(workspace, inner);
  }
  return [unwrap(argument)];
}

/** The stages of a call that chains functions, in the order in which they run. */
export function stagesOf(workspace: Workspace, call: Call): Stage[] {
  const list = listFoldedBy(workspace, call);
  if (list) return mentionsInList(workspace, list, 0).map((mention) => ({ place: list, mention }));
  if (argumentsOf(call).length === 0 || !makesPipe(workspace, call)) return [];
  return argumentsOf(call).flatMap((place) =>
    mentionsIn(workspace, place, 0).map((mention) => ({ place, mention })),
  );
}

/** Whether a stage is a pipe of its own, which answers for the joints inside it. */
export function isInnerPipe({ place, mention }: Stage, call: Call): boolean {
  return unwrap(place) !== mention && !ts.isSpreadElement(place) && place !== receiverOf(call);
}

/** Whether the library wraps a function, and returns the world for it. The model sees through such wrappers. */
export const isWrapped = memoizedByNode(
  (workspace, fn: FunctionNode): boolean =>
    [fn, ...referencesToFunction(workspace, fn, 'project')].some((mention) => {
      const taker = callTaking(mention);
      return (
        isListedAs(workspace, taker, 'passers') ||
        (taker !== undefined && wrapperAt(workspace, taker) !== undefined)
      );
    }),
  false,
);

import ts from 'typescript';
import { dialectsAround, dialectsAt, dialectsOfProject } from '../dialects/in-use.ts';
import { groupedBy } from '../files/lists.ts';
import { memoized, memoizedByNode } from '../files/memo.ts';
import { isTestFile, projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf } from '../names/scopes.ts';
import type { Call, FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  enclosingFunction,
  idOf,
  isFunction,
  lastName,
  nameNodeOf,
  pathOf,
  receiverOf,
  textOf,
  unwrap,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { treeOf } from '../syntax/parse.ts';
import { stringOf, valueOf } from '../values/ask.ts';
import { argumentFor, calleeOf, referencesToFunction } from '../values/callers.ts';
import type { Engine } from '../vocabulary/engine.ts';
import { ENGINE_NAME, SET_UP_NAME } from '../vocabulary/names.ts';
import type { Dialect } from '../vocabulary/values.ts';
import { nameOf } from './components.ts';
import { loopsIn } from './loops.ts';

// Engines that are whatever function a world's scheduler is handed.

/** A call that gives functions a turn in each frame. */
export interface Enrolment {
  readonly call: Call;
  readonly dialect: Dialect;
  /** The functions that it may be handed, as far as they can be told. */
  readonly handed: readonly FunctionNode[];
  /** The same, with each that only forwards replaced by the one that does the work. */
  readonly frames: readonly FunctionNode[];
}

const MAX_STEPS = 4;

/** What a loop's variable, or a parameter, stands for in turn. */
function sourcesOf(workspace: Workspace, name: ts.Identifier): readonly ts.Node[] | undefined {
  const itemsOf = (list: ts.Node | undefined): readonly ts.Node[] => {
    const value = list && valueOf(workspace, list);
    return value?.kind === 'collection' ? (value.items ?? []) : [];
  };
  const variable = declarationOf(name);
  const loop = variable && ts.isVariableDeclaration(variable) ? variable.parent.parent : undefined;
  if (loop && ts.isForOfStatement(loop)) return itemsOf(loop.expression);
  if (!variable || !ts.isParameter(variable) || !isFunction(variable.parent)) return undefined;
  const taker = callTaking(variable.parent);
  if (taker) return lastName(taker.expression) === 'forEach' ? itemsOf(receiverOf(taker)) : [];
  return referencesToFunction(workspace, variable.parent, 'project').flatMap((mention) => {
    const call = callOf(mention);
    return (call && argumentFor(variable, call)) ?? [];
  });
}

function functionsBehind(workspace: Workspace, expression: ts.Node, depth = 0): FunctionNode[] {
  const node = unwrap(expression);
  const sources = ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse]
    : ts.isIdentifier(node)
      ? sourcesOf(workspace, node)
      : undefined;
  if (sources)
    return depth < MAX_STEPS ? sources.flatMap((one) => functionsBehind(workspace, one, depth + 1)) : [];
  const value = valueOf(workspace, node);
  return value?.kind === 'function' && isFunction(value.node) ? [value.node] : [];
}

/** `update` for `(dt) => this.update(dt)`, unless other code uses it too. */
function forwardedTo(workspace: Workspace, fn: FunctionNode): FunctionNode | undefined {
  const { body } = fn;
  if (!body || nameNodeOf(fn)) return undefined;
  const [only, ...others] = ts.isBlock(body) ? body.statements : [body];
  const call = only && others.length === 0 && unwrap(ts.isExpressionStatement(only) ? only.expression : only);
  const callee = call && ts.isCallExpression(call) ? calleeOf(workspace, call) : undefined;
  if (!callee) return undefined;
  const isLive = (mention: ts.Node): boolean => !isTestFile(workspace, pathOf(mention));
  return referencesToFunction(workspace, callee, 'project').filter(isLive).length > 1 ? undefined : callee;
}

export function enrolmentAt(workspace: Workspace, call: Call): Enrolment | undefined {
  const method = lastName(call.expression);
  const dialect =
    method && dialectsAround(workspace, call).find(({ facts }) => facts.scheduler?.add === method);
  const [receiver, [argument]] = [receiverOf(call), argumentsOf(call)];
  const world = dialect && receiver && valueOf(workspace, receiver);
  if (!dialect || !world || world.kind !== 'world' || world.dialect !== dialect || !argument)
    return undefined;
  const handed = [...new Set(functionsBehind(workspace, argument))];
  return { call, dialect, handed, frames: handed.map((fn) => forwardedTo(workspace, fn) ?? fn) };
}

export const enrolmentsIn = memoizedByNode(
  (workspace, tree: ts.SourceFile): readonly Enrolment[] =>
    within(tree, 'calls').flatMap((call) => enrolmentAt(workspace, call) ?? []),
  [],
);

type ByFrame = ReadonlyMap<ts.Node, readonly { readonly enrolment: Enrolment }[]>;

function byFrame(enrolments: readonly Enrolment[]): ByFrame {
  const turns = enrolments.flatMap((enrolment) => enrolment.frames.map((frame) => ({ frame, enrolment })));
  return groupedBy(turns, ({ frame }) => frame);
}

const framesOfFile = memoizedByNode(
  (workspace, tree: ts.SourceFile): ByFrame => byFrame(enrolmentsIn(workspace, tree)),
  new Map(),
);

const framesOfProject = memoized((workspace, root: string): ByFrame => {
  const paths = dialectsOfProject(workspace, root).flatMap(({ facts: { scheduler } }) =>
    scheduler ? textIndexOf(workspace, root).mentioning(scheduler.add) : [],
  );
  const trees = paths.flatMap((path) => (isTestFile(workspace, path) ? [] : (treeOf(workspace, path) ?? [])));
  return byFrame(trees.flatMap((tree) => enrolmentsIn(workspace, tree)));
}, new Map());

/** A member goes by its owner too, and a nameless function by its label or else by the code that makes it. */
function nameOfFrame(workspace: Workspace, fn: FunctionNode, { call, dialect }: Enrolment): string {
  const own = textOf(nameNodeOf(fn));
  const member = ts.isExpression(fn) ? fn.parent : fn;
  const isMember = ts.isClassElement(member) || ts.isObjectLiteralElement(member);
  const owner = isMember ? textOf(nameNodeOf(member.parent)) : undefined;
  if (own !== undefined) return owner === undefined ? own : `${owner}.${own}`;
  const isNamed = (outer: ts.Node): boolean =>
    (isFunction(outer) || ts.isClassLike(outer)) && textOf(nameNodeOf(outer)) !== undefined;
  const label = stringOf(workspace, argumentsOf(call)[dialect.facts.scheduler!.label]);
  return label ?? nameOf(ts.findAncestor(fn, isNamed) ?? fn);
}

/** A function that is named as an engine and goes through a query is one, even if nothing hands it on. */
function idleEngineAt(workspace: Workspace, fn: FunctionNode): Engine | undefined {
  const nameNode = nameNodeOf(fn);
  const name = textOf(nameNode) ?? '';
  const isLikely =
    !enclosingFunction(fn) &&
    ENGINE_NAME.test(name) &&
    !SET_UP_NAME.test(name) &&
    !ts.isMethodDeclaration(fn);
  const [loop] =
    isLikely && referencesToFunction(workspace, fn, 'project').length === 0 ? loopsIn(workspace, fn) : [];
  const dialect = loop?.query.dialect;
  return (
    dialect?.facts.scheduler && {
      id: idOf(fn),
      name,
      dialect,
      node: fn,
      nameNode: nameNode!,
      frames: [fn],
      isBase: false,
    }
  );
}

export function registeredEngineAt(workspace: Workspace, node: ts.Node): Engine | undefined {
  const path = pathOf(node);
  if (!isFunction(node) || !dialectsAt(workspace, path).some(({ facts }) => facts.scheduler))
    return undefined;
  const [turn] =
    framesOfFile(workspace, node.getSourceFile()).get(node) ??
    framesOfProject(workspace, projectRootOf(workspace, path)).get(node) ??
    [];
  if (!turn) return idleEngineAt(workspace, node);
  const { call, dialect } = turn.enrolment;
  const method = callTaking(node) === call ? unwrap(call.expression) : undefined;
  const inPlace = method && ts.isPropertyAccessExpression(method) ? method.name : undefined;
  return {
    id: idOf(node),
    name: nameOfFrame(workspace, node, turn.enrolment),
    dialect,
    node,
    nameNode: nameNodeOf(node) ?? inPlace ?? node.getFirstToken() ?? node,
    frames: [node],
    isBase: false,
  };
}

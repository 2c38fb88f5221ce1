import ts from 'typescript';
import { engineAround } from '../ecs/engines.ts';
import { isInKindFolder } from '../ecs/namespaces.ts';
import type { Engine } from '../ecs/vocabulary.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { calleeOf } from '../flow/callers.ts';
import { ownCodeOf } from '../flow/engine-code.ts';
import { runAround, runsDuring } from '../flow/order.ts';
import { declarationOf } from '../names/scopes.ts';
import {
  callOf,
  callTaking,
  contains,
  lastName,
  pathOf,
  receiverOf,
  wrapped,
  type Call,
  type FunctionNode,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/evaluate.ts';

/** A use of something that differs from one run to the next. */
export interface OutsideSource {
  readonly kind: 'random' | 'clock' | 'timer';
  /** `Math.random` */
  readonly name: string;
  readonly node: ts.Node;
  /** The function of another file in which it is used, if `node` is a call that leads there. */
  readonly through?: string;
}

const STANDARD: Readonly<Record<OutsideSource['kind'], RegExp>> = {
  random: /^(?:Math\.random|crypto\.(?:getRandomValues|random[A-Z]\w*))$/,
  clock: /^(?:Date|Date\.now|performance\.now|process\.(?:hrtime(?:\.bigint)?|uptime)|Temporal\.Now\.\w+)$/,
  timer: /^(?:setTimeout|setInterval|setImmediate|requestAnimationFrame|requestIdleCallback)$/,
};

/** Packages that draw from `Math.random` or the system's entropy, with the exports that do. */
const RANDOM_PACKAGES: readonly (readonly [RegExp, RegExp])[] = [
  [/^three(?:\/|$)/, /(?:^|\.)rand(?:Int|Float|FloatSpread)$/],
  [/^lodash(?:-es)?$/, /^(?:random|sample|sampleSize|shuffle)$/],
  [/^(?:uuid|nanoid)$/, /^(?:v4|nanoid)$/],
];

function sourceAt(workspace: Workspace, node: ts.Node): OutsideSource | undefined {
  const value = valueOf(workspace, node);
  if (value?.kind !== 'foreign') return undefined;
  const module = value.specifier.replace(/^node:/, '');
  if (RANDOM_PACKAGES.some(([from, name]) => from.test(module) && name.test(value.name)))
    return { kind: 'random', name: module === 'three' ? value.name : `${module}.${value.name}`, node };
  if (!/^(?:|crypto|process|perf_hooks|timers(?:\/promises)?)$/.test(module)) return undefined;
  const name = /^(?:crypto|process)$/.test(module) ? `${module}.${value.name}` : value.name;
  const kind = (['random', 'clock', 'timer'] as const).find((one) => STANDARD[one].test(name));
  // `new Date(saved)` reads no clock.
  return kind && !(name === 'Date' && callOf(node)?.arguments?.length) ? { kind, name, node } : undefined;
}

/** The sources that code in `scope` calls or hands to a call. A parameter's default is the caller's to replace. */
export function sourcesIn(workspace: Workspace, scope: ts.Node): OutsideSource[] {
  const isDefault = (node: ts.Node): boolean =>
    ts.findAncestor(node, (outer) => (outer === scope ? 'quit' : ts.isParameter(outer))) !== undefined;
  const handed = within(scope, 'accesses').filter(
    (access) => /^(?:random|now)$/.test(lastName(access) ?? '') && callTaking(access),
  );
  return [...within(scope, 'calls').map((call) => call.expression), ...handed]
    .flatMap((node) => sourceAt(workspace, node) ?? [])
    .filter(({ node }) => !isDefault(node));
}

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
  const helpers = new Set<FunctionNode>();
  const indirect = code
    .flatMap((scope) => within(scope, 'calls'))
    .flatMap((call) => {
      const helper = helperCalledBy(workspace, call);
      if (!helper || helpers.has(helper) || code.some((scope) => contains(scope, helper))) return [];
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

import ts from 'typescript';
import {
  argumentsOf,
  cachedInTree,
  callOf,
  callTaking,
  contains,
  declarationFor,
  enclosingFunction,
  entryIn,
  graphAround,
  hasUnseenUsers,
  idOf,
  isInlined,
  isTestFile,
  lineageOf,
  memoized,
  pathOf,
  projectRootOf,
  referencesToFunction,
  textIndexOf,
  visitsInPlace,
  within,
  wrapped,
  type Call,
  type Entitlements,
  type FunctionNode,
  type LibraryCall,
  type Use,
} from '../../packages/model/index.ts';
import { Branches } from './branches.ts';
import type { Visitor } from './caller-choices.ts';
import { sourceOf, type Run } from './run.ts';
import { targetOf, targetOfCall, type Target } from './targets.ts';

export interface System extends Use<ts.ClassLikeDeclaration> {
  readonly facts: Entitlements;
}

/** A call that runs none of the project's code, as far as can be told. */
export interface OuterCall {
  readonly call: LibraryCall;
  readonly run: Run;
}

const MAX_DEPTH = 16;
/** A function is gone through once for each set of arguments, up to this many. */
const MAX_RUNS = 96;

const ownNodesOf = cachedInTree((code: ts.Node) => {
  const isOwn = (node: ts.Node): boolean => graphAround(node).owner === code;
  const reads = within(code, 'accesses').filter(ts.isPropertyAccessExpression);
  return {
    calls: within(code, 'calls').filter((call) => isOwn(call) && !ts.findAncestor(call, ts.isDecorator)),
    reads: reads.filter((read) => !callOf(read) && isOwn(read)),
  };
});

const GETTER = /\bget\s+([#\w$]+)\s*\(/;

/** Spares asking of every property whether it is one. */
const getterNamesIn = memoized((workspace, root: string): ReadonlySet<string> => {
  const texts = [...textIndexOf(workspace, root).matching(GETTER)].map((path) => workspace.text(path) ?? '');
  return new Set(
    texts.flatMap((text) => Array.from(text.matchAll(new RegExp(GETTER, 'g')), ([, name]) => name!)),
  );
}, new Set<string>());

/** A generator does nothing until something goes through it. */
function isIterated(call: Call): boolean {
  const { parent } = wrapped(call);
  return ts.isYieldExpression(parent) || ts.isForOfStatement(parent) || ts.isSpreadElement(parent);
}

export function callOn(system: System, node: Call): LibraryCall {
  return { ...system, node, self: undefined, args: argumentsOf(node) };
}

/** Goes through all the code that some first runs lead to, the nearest first. */
export class Walk {
  readonly #runs: Run[] = [];
  readonly #seen = new Map<ts.Node, Set<string>>();

  /** With a `visitor`, it finds what the engine's turns get to. Without, all that its construction may run. */
  constructor(
    readonly system: System,
    readonly visitor?: Visitor,
  ) {}

  start(code: ts.Node): void {
    const { node } = this.system;
    this.#add({ code, self: node, isShared: !contains(node, code), depth: 0 });
  }

  *outerCalls(): Generator<OuterCall> {
    const { workspace } = this.system;
    for (const run of this.#runs) {
      const { calls, reads } = ownNodesOf(run.code);
      const branches = this.visitor && new Branches(this.visitor, run);
      const isReached = (node: ts.Node): boolean => branches?.reaches(node) ?? true;
      for (const node of calls.filter(isReached)) {
        const call = callOn(this.system, node);
        if (!this.#follow(call, run)) yield { call, run };
      }
      const getters = getterNamesIn(workspace, projectRootOf(workspace, pathOf(run.code)));
      for (const read of reads.filter((one) => getters.has(one.name.text) && isReached(one))) {
        const target = targetOf(workspace, read, run);
        if (target && ts.isGetAccessor(target.code)) this.#enter(target, run, read, []);
      }
    }
  }

  /** Whether the call is of the project's own code. */
  #follow(call: LibraryCall, run: Run): boolean {
    const { workspace, facts } = this.system;
    const { node, args } = call;
    const target = targetOfCall(workspace, node, run);
    if (target) {
      const { code } = target;
      const isTask = facts.isTask({ ...call, node: code });
      const runsNow = isTask ? target.self === this.system.node : !code.asteriskToken || isIterated(node);
      if (runsNow && !isInlined(code) && !(isTask && !this.visitor))
        this.#enter(target, run, node, target.args);
      return true;
    }
    const kept = this.visitor && run.self === this.system.node ? facts.keepsForTurns(call) : undefined;
    for (const handed of kept ? args.slice(0, 1) : visitsInPlace(node) ? args : []) {
      const callback = targetOf(workspace, handed, run);
      if (!callback || isInlined(callback.code)) continue;
      const self = kept ? run.self : callback.self;
      this.#enter({ ...callback, self }, run, node, kept?.length ? kept : undefined);
    }
    return false;
  }

  #enter({ code, self, maker }: Target, caller: Run, site: ts.Node, args: Run['args']): void {
    if (caller.depth >= MAX_DEPTH || isTestFile(this.system.workspace, pathOf(code))) return;
    const isShared = this.visitor !== undefined && this.#isShared(code, caller);
    const closure = maker && enclosingFunction(code) ? maker : undefined;
    this.#add({ code, self, maker: closure, site, args, caller, isShared, depth: caller.depth + 1 });
  }

  #isShared(code: FunctionNode, caller: Run): boolean {
    const { workspace, node } = this.system;
    if (contains(node, code)) return false;
    if (caller.isShared || lineageOf(workspace, node).classes.some((base) => contains(base, code)))
      return true;
    if (callTaking(code) || contains(caller.code, code)) return false;
    const owner = ts.isClassElement(code) ? code.parent : code;
    const isOwn = (use: ts.Node): boolean =>
      [node, caller.code, code].some((scope) => contains(scope, use)) || isTestFile(workspace, pathOf(use));
    return (
      hasUnseenUsers(workspace, declarationFor(owner)) ||
      !referencesToFunction(workspace, code, 'project').every(isOwn)
    );
  }

  #add(run: Run): void {
    const { workspace } = this.system;
    const sources = run.args?.map((node) => sourceOf(workspace, node, run.caller).node);
    const key = [run.self, ...(sources ?? [run.code])].map((node) => node && idOf(node)).join();
    const seen = entryIn(this.#seen, run.code, () => new Set());
    if (seen.has(key) || seen.size >= MAX_RUNS) return;
    seen.add(key);
    this.#runs.push(run);
  }
}

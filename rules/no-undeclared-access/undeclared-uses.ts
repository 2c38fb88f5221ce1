import ts from 'typescript';
import {
  contains,
  declarationFor,
  dialectsAround,
  entryIn,
  enginesIn,
  hasModifier,
  hasUsage,
  isLeftBehind,
  isTestFile,
  lineageOf,
  pathOf,
  receiverOf,
  referencesToFunction,
  valueOf,
  within,
  type Call,
  type Component,
  type Demand,
  type Engine,
  type Right,
  type Workspace,
} from '../../packages/model/index.ts';
import { carriedIn, isSeenWith } from './carried-components.ts';
import { GrantedRights } from './granted-rights.ts';
import { componentsNamed } from './named-components.ts';
import type { Run } from './run.ts';
import { methodOf, subclassesOf, targetOf, valueIn } from './targets.ts';
import { callOn, Walk, type OuterCall, type System } from './walk.ts';

export interface UndeclaredUse {
  readonly system: System;
  readonly engine: Engine;
  readonly component: Component;
  /** What this use lacks, and what the engine must declare for all its uses of the component. */
  readonly lacks: Right;
  readonly needs: Right;
  /** The call that throws, and the run in which it does. */
  readonly call: Call;
  readonly run: Run;
  /** What names the component. Absent for the deletion of an entity that has it. */
  readonly mention: ts.Node | undefined;
}

type Need = Pick<UndeclaredUse, 'component' | 'mention' | 'lacks'>;

/** A base class may count on the entitlements of its subclasses. */
function isOnlyBase(workspace: Workspace, node: ts.ClassLikeDeclaration): boolean {
  if (hasModifier(node, ts.SyntaxKind.AbstractKeyword)) return true;
  if (subclassesOf(workspace, node).length === 0 || ts.getDecorators(node)) return false;
  const isListed = (usage: ts.Node): boolean =>
    ts.isArrayLiteralExpression(usage.parent) && !isTestFile(workspace, pathOf(usage));
  return !hasUsage(workspace, declarationFor(node), isListed);
}

/** The functions with which the library begins to run an engine's code in its turn. */
function startsOf(system: System): ts.Node[] {
  const { workspace, node, facts } = system;
  const { classes } = lineageOf(workspace, node);
  const hooks = facts.turnMethods.map((name) => methodOf(workspace, node, name));
  // What is handed over during a turn is found on the way, with its arguments.
  const isOutsideTurn = (place: ts.Node): boolean =>
    !hooks.some((hook) => hook && contains(hook.code, place));
  const run: Run = { code: node, self: node, isShared: false, depth: 0 };
  const kept = classes
    .flatMap((one) => within(one, 'calls'))
    .filter((call) => isOutsideTurn(call) && facts.keepsForTurns(callOn(system, call)))
    .flatMap((call) =>
      call.arguments?.[0] && contains(node, call) ? [targetOf(workspace, call.arguments[0], run)] : [],
    );
  const tasks = [...node.members]
    .filter(ts.isMethodDeclaration)
    .filter((method) => facts.isTask({ ...system, node: method }))
    .filter((method) => referencesToFunction(workspace, method, 'project').some(isOutsideTurn));
  return [...[...hooks, ...kept].flatMap((target) => target?.code ?? []), ...tasks];
}

function needsOf(system: System, { right, of, on }: Demand, { call, run }: OuterCall): Need[] {
  const { workspace, facts } = system;
  const { value } = valueIn(workspace, receiverOf(call.node)!, run);
  if (of === 'carried') {
    const query = value?.kind === 'entity' ? value.from : undefined;
    const carried = query?.view && query.phase !== 'removed' ? carriedIn(workspace, query.view) : [];
    return carried.map((component) => ({ component, mention: undefined, lacks: right }));
  }
  const isUnknown = !value || value.kind === 'primitive';
  if (on === 'entity' && value?.kind !== 'entity' && !isUnknown) return [];
  return of.flatMap((mention) =>
    componentsNamed(system, [mention], run)
      // Of an untyped receiver, only its argument tells that it is an entity.
      .terms.filter(({ component }) => !isUnknown || valueOf(workspace, component.node)?.kind === 'component')
      .flatMap(({ component }): Need[] => [
        { component, mention, lacks: right },
        ...facts
          .updatedBy(call, mention, component)
          .filter((one) => isSeenWith(workspace, one.entity, one.component, run))
          .map((one): Need => ({ component: one.component, mention, lacks: 'update' })),
      ]),
  );
}

function usesBy(engine: Engine, system: System): UndeclaredUse[] {
  const rights = new GrantedRights(system);
  if (rights.isUnlimited) return [];
  const walk = new Walk(system, { ...system, worksOn: (component) => rights.allows(component, 'write') });
  for (const code of startsOf(system)) walk.start(code);

  const lacking = new Map<string, Omit<UndeclaredUse, 'needs'>[]>();
  for (const outer of walk.outerCalls()) {
    const demand = system.facts.demandOf(outer.call);
    if (!demand) continue;
    for (const need of needsOf(system, demand, outer)) {
      if (need.component.isForeign || rights.allows(need.component, need.lacks)) continue;
      const use = { ...need, system, engine, call: outer.call.node, run: outer.run };
      entryIn(lacking, need.component.id, () => []).push(use);
    }
  }
  return [...lacking.values()].map((uses) => {
    const use = uses.find(({ lacks }) => lacks === 'write') ?? uses[0]!;
    // The library refuses `create` together with `read`.
    const other = use.lacks === 'read' ? 'create' : 'read';
    const isRefused = use.lacks !== 'update' && rights.allows(use.component, other);
    const isMixed = isRefused || uses.some(({ lacks }) => lacks !== use.lacks);
    return { ...use, needs: isMixed ? 'write' : use.lacks };
  });
}

/** For each engine of a file, one use of each component to which it is not entitled. */
export function undeclaredUsesIn(workspace: Workspace, tree: ts.SourceFile): UndeclaredUse[] {
  const isPossible = dialectsAround(workspace, tree).some(({ declarations }) => declarations?.entitlements);
  if (!isPossible || isTestFile(workspace, tree.fileName)) return [];
  return enginesIn(workspace, tree).flatMap((engine) => {
    const { node, dialect } = engine;
    const facts = dialect.declarations?.entitlements;
    if (!facts || !ts.isClassLike(node)) return [];
    const system: System = { workspace, dialect, node, self: undefined, facts };
    const uses = facts.isEnforced(system) ? usesBy(engine, system) : [];
    return uses.length === 0 || isOnlyBase(workspace, node) || isLeftBehind(workspace, node) ? [] : uses;
  });
}

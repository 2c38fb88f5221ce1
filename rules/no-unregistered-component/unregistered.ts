import ts from 'typescript';
import {
  accessOn,
  asComponent,
  bindingOf,
  callOf,
  callTaking,
  declarationFor,
  dialectsAround,
  engineAround,
  extendedBy,
  graphAround,
  hasModifier,
  hasUnseenUsers,
  isCaught,
  isFunction,
  isLeftBehind,
  isReference,
  isStatic,
  isTestFile,
  lastName,
  lineageOf,
  memoizedByNodeAnd,
  pathOf,
  projectRootOf,
  referencesToFunction,
  stepAt,
  usagesOf,
  valueOf,
  within,
  worldsOfProject,
  wrapped,
  type Component,
  type Dialect,
  type Registration,
  type Use,
  type Workspace,
} from '../../packages/model/index.ts';
import { handoversOf, type Handover } from './handovers.ts';

export interface UnregisteredUse extends Handover {
  readonly component: Component;
  readonly facts: Registration;
  /** What would register it, if the use did not always come first. */
  readonly lateRegistration?: ts.Node;
}

function leaksThis(node: ts.Node): boolean {
  const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
  return isThis ? !accessOn(node) : node.forEachChild(leaksThis) === true;
}

/** A decorator is handed the class, and so is what a static member passes `this` to. */
function mayRegisterItself(node: ts.ClassLikeDeclaration): boolean {
  const statics = node.members.filter((one) => isStatic(one) || ts.isClassStaticBlockDeclaration(one));
  return ts.getDecorators(node) !== undefined || statics.some(leaksThis);
}

/** A subclass inherits the mark that registering leaves on its base, and so passes the library's check. */
function mayInheritRegistration(use: Use, facts: Registration, node: ts.ClassLikeDeclaration): boolean {
  const { classes, base } = lineageOf(use.workspace, node);
  const mayBeRegistered = (one: ts.Node): boolean =>
    handoversOf({ ...use, node: one }, facts)?.some(({ effect }) => effect === 'registers') ?? true;
  const hasUnknownBase = extendedBy(classes.at(-1) ?? node) !== undefined && base?.kind !== 'library';
  return hasUnknownBase || classes.some(mayRegisterItself) || classes.slice(1).some(mayBeRegistered);
}

/** The calls in which a use throws. For a term, those that register its engine. */
function momentsOf(workspace: Workspace, facts: Registration, { node }: Handover): ts.Node[] {
  if (!ts.isObjectLiteralExpression(node)) return [node];
  const engine = engineAround(workspace, node);
  return (engine ? usagesOf(workspace, declarationFor(engine.node)) : [])
    .flatMap((usage) => callTaking(usage) ?? [])
    .filter((call) => lastName(call.expression) === facts.engineMethod);
}

/** Functions inside one another through which an order is followed. */
const MAX_CALLS = 3;

/** A place, and then the call of each function around it that is called in just one place. */
function placesRunning(workspace: Workspace, node: ts.Node, goesOn: (place: ts.Node) => boolean): ts.Node[] {
  const places = [node];
  for (const place of places) {
    const { owner } = graphAround(place);
    const isTraced =
      places.length <= MAX_CALLS &&
      isFunction(owner) &&
      goesOn(place) &&
      !hasUnseenUsers(workspace, declarationFor(owner));
    const [only, other] = isTraced ? referencesToFunction(workspace, owner, 'project') : [];
    const call = only && !other ? callOf(only) : undefined;
    if (call) places.push(call);
  }
  return places;
}

/** Whether what `node` throws is sure to come out of each call of its function. */
function failsItsCaller(node: ts.Node): boolean {
  const { owner, exit } = graphAround(node);
  const isImmediate =
    isFunction(owner) && !owner.asteriskToken && !hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  return isImmediate && !isCaught(node) && exit !== undefined && stepAt(node)?.dominates(exit) === true;
}

function dominates(first: ts.Node, second: ts.Node): boolean {
  const [before, after] = [stepAt(first), stepAt(second)];
  const isInOneRun = graphAround(first) === graphAround(second) && before && after;
  return Boolean(isInOneRun && before !== after && before.dominates(after) && !isCaught(first));
}

function alwaysPrecedes(workspace: Workspace, first: ts.Node, second: ts.Node): boolean {
  const laters = placesRunning(workspace, second, () => true);
  return placesRunning(workspace, first, failsItsCaller).some((one) =>
    laters.some((later) => dominates(one, later)),
  );
}

/** With more registrations than this, one of them comes in time. */
const MAX_LATE = 8;

function firstFailureOf(workspace: Workspace, component: Component): UnregisteredUse | undefined {
  const { node, dialect } = component;
  const facts = dialect.declarations?.registration;
  const use: Use = { workspace, dialect, node, self: undefined };
  if (!facts?.isNeeded(use) || (ts.isClassLike(node) && mayInheritRegistration(use, facts, node)))
    return undefined;
  const handovers = handoversOf(use, facts) ?? [];
  const registrations = handovers.filter(({ effect }) => effect === 'registers').map((one) => one.node);
  const failures = handovers
    .filter(({ effect }) => effect === 'throws' && registrations.length <= MAX_LATE)
    .sort(
      (a, b) => pathOf(a.mention).localeCompare(pathOf(b.mention), 'en') || a.mention.pos - b.mention.pos,
    );
  const isLive = (one: Handover): boolean =>
    !isLeftBehind(workspace, one.mention) && !isLeftBehind(workspace, one.node);
  if (registrations.length === 0) {
    const failure = failures.find(isLive);
    return failure && { ...failure, component, facts };
  }
  // No registration is ever reached if each has a use before it that throws.
  const blockers = registrations.map((registration) =>
    failures.find((one) =>
      momentsOf(workspace, facts, one).some((moment) => alwaysPrecedes(workspace, moment, registration)),
    ),
  );
  const index = blockers.includes(undefined) ? -1 : blockers.findIndex((one) => isLive(one!));
  return index < 0
    ? undefined
    : { ...blockers[index]!, component, facts, lateRegistration: registrations[index] };
}

const failureOf = memoizedByNodeAnd(
  (workspace, _: ts.Node, component: Component) => firstFailureOf(workspace, component),
  undefined,
);

/** The components that a file names. A plain class counts where it is handed to a call. */
function componentsNamedIn(workspace: Workspace, tree: ts.SourceFile, dialect: Dialect): Component[] {
  const components = new Map<string, Component>();
  for (const name of within(tree, 'identifiers')) {
    const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const node = wrapped(isMember ? name.parent : name);
    const isHanded = callTaking(node) ?? (ts.isArrayLiteralExpression(node.parent) || bindingOf(node));
    const value = isHanded && (isMember || isReference(name)) ? valueOf(workspace, node) : undefined;
    const isPlainClass =
      value?.kind === 'class' &&
      !extendedBy(value.node) &&
      callTaking(node) &&
      dialect.facts.hasUnmarkedComponents;
    const component =
      value?.kind === 'component' || isPlainClass ? asComponent(value, dialect, node) : undefined;
    if (component?.dialect === dialect && !component.isForeign) components.set(component.id, component);
  }
  return [...components.values()];
}

/** Each component's first use that throws, where that is in this file. */
export function unregisteredUsesIn(workspace: Workspace, tree: ts.SourceFile): UnregisteredUse[] {
  const dialects = dialectsAround(workspace, tree).filter(({ declarations }) => declarations?.registration);
  const root = projectRootOf(workspace, tree.fileName);
  if (dialects.length === 0 || isTestFile(workspace, tree.fileName)) return [];
  // A project that makes no world leaves registering to its users, and another project may register its own.
  if (worldsOfProject(workspace, root).length === 0) return [];
  return dialects
    .flatMap((dialect) => componentsNamedIn(workspace, tree, dialect))
    .filter(({ node }) => projectRootOf(workspace, pathOf(node)) === root)
    .flatMap((component) => failureOf(workspace, component.node, component) ?? [])
    .filter(({ mention }) => mention.getSourceFile() === tree);
}

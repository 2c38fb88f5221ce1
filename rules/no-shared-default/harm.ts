import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  contains,
  declaredName,
  givingsIn,
  graphAround,
  groupedBy,
  handoutsIn,
  handoutsOfProject,
  hasUsage,
  isFunction,
  isInType,
  isTestFile,
  isThisAccess,
  itemsWithin,
  lastName,
  mayFollow,
  memoizedByNode,
  mentionsOfComponent,
  namesWithin,
  operationAt,
  operationsOn,
  pathOf,
  projectRootOf,
  referencesToFunction,
  roleOfMention,
  runAround,
  stepAt,
  textOf,
  unwrap,
  usesOfHandout,
  usesOfObject,
  valueOf,
  within,
  type ObjectUse,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import type { SharedObject } from './shared-objects.ts';

const TEMPLATE_NAME = /default|initial|empty|zero|origin|template|prefab|base|start/i;
const MAX_CALLER_LEVELS = 3;

/** A write that changes the shared object itself, and does not put another in its place. */
export function changeInPlace(
  workspace: Workspace,
  { component, path, at }: SharedObject,
): ts.Node | undefined {
  const handouts = handoutsOfProject(workspace, projectRootOf(workspace, pathOf(at))).get(component.id) ?? [];
  const ofMethods = ts.isClassLike(component.node) ? usesInMethods(workspace, component.node) : [];
  const isInside = (use: ObjectUse): boolean =>
    use.kind === 'write' && use.path.length > path.length && path.every((name, k) => use.path[k] === name);
  for (const uses of [...handouts.map((handout) => usesOfHandout(workspace, handout)), ofMethods]) {
    // Code that first gives the entity an object of its own changes only that.
    const replaces = uses.some(
      (use) =>
        use.kind === 'write' &&
        path.length > 0 &&
        use.path.join() === path.join() &&
        precedes(use, uses.find(isInside)),
    );
    const write = replaces ? undefined : uses.find(isInside);
    if (write) return write.node;
  }
  return undefined;
}

function precedes(first: ObjectUse, second: ObjectUse | undefined): boolean {
  const graph = graphAround(first.moment);
  if (!second || graphAround(second.moment) !== graph) return false;
  return mayFollow(graph, [stepAt(first.moment, graph)])(stepAt(second.moment, graph));
}

function usesInMethods(workspace: Workspace, type: ts.ClassLikeDeclaration): ObjectUse[] {
  return within(type, 'accesses')
    .filter(isThisAccess)
    .flatMap((access) =>
      usesOfObject(workspace, access).map((use) => ({ ...use, path: [access.name.text, ...use.path] })),
    );
}

/** A constant that other code also works with can be meant as the one object of its kind: a camera, the input. */
export function isMeantToBeShared(workspace: Workspace, { constant, at, origin }: SharedObject): boolean {
  if (!constant || ts.isSpreadAssignment(at.parent)) return false;
  const name = declaredName(constant) ?? '';
  if (/shared|global/i.test(name)) return true;
  if (TEMPLATE_NAME.test(name)) return false;
  // What is no default is given to an entity by choice.
  return !origin || hasUsage(workspace, constant, (usage) => !contains(at, usage) && !isInType(usage));
}

/** Whether a place runs in a loop, or its function is called from several. */
export function runsRepeatedly(workspace: Workspace, place: ts.Node, level = 0): boolean {
  const fn = runAround(place);
  const isLoop = (outer: ts.Node): boolean | 'quit' =>
    outer === fn ? 'quit' : ts.isIterationStatement(outer, false) || isFunction(outer);
  if (ts.findAncestor(place.parent, isLoop)) return true;
  if (!fn || level >= MAX_CALLER_LEVELS) return false;
  const uses = referencesToFunction(workspace, fn, 'project').filter(
    (one) => !isTestFile(workspace, pathOf(one)),
  );
  // What is handed on, or offered to others, is there to be called at any time.
  if (uses.length !== 1 || !callOf(uses[0]!)) return true;
  return runsRepeatedly(workspace, uses[0]!, level + 1);
}

/** Whether the place that gives an entity the component also gives it a value of its own. */
function replacesDefault(
  workspace: Workspace,
  mention: ts.Node,
  { component, path: [field] }: SharedObject,
): boolean {
  const tree = mention.getSourceFile();
  const made = callOf(mention);
  const given = givingsByMention(workspace, tree).get(mention)?.[0]?.values;
  if (made && ts.isNewExpression(made) && argumentsOf(made).length > 0 && !given) return true;
  if (given) {
    const values = unwrap(given);
    const givesIt =
      !ts.isObjectLiteralExpression(values) ||
      values.properties.some(({ name }) => !name || textOf(name) === field);
    if (field === undefined || givesIt) return true;
  }
  const scope = runAround(mention) ?? tree;
  const isReplacing = (use: ObjectUse): boolean => use.kind === 'write' && use.path.join() === (field ?? '');
  const setsIt = ({ values }: Operation): boolean =>
    values !== undefined && (field === undefined || namesWithin(values, field).length > 0);
  return (
    operationsOn(workspace, scope, component.id, 'set').some((set) => set.field === field || setsIt(set)) ||
    itemsWithin(handoutsIn(workspace, tree), scope, ({ holder }) => holder).some(
      (handout) =>
        handout.component.id === component.id && usesOfHandout(workspace, handout).some(isReplacing),
    )
  );
}

const givingsByMention = memoizedByNode(
  (workspace, tree: ts.SourceFile) => groupedBy(givingsIn(workspace, tree), ({ mention }) => mention),
  new Map(),
);

/** A world can carry a component itself, and there is one of it. */
function isGivenToWorld(workspace: Workspace, mention: ts.Node): boolean {
  const call = callTaking(callOf(mention) ?? mention);
  const holder = call && (operationAt(workspace, call)?.entity ?? call);
  return holder !== undefined && valueOf(workspace, holder)?.kind === 'world';
}

/** False where all the places that give the component can be seen, and at most one entity gets the default from them. */
export function mayReachSeveral(workspace: Workspace, shared: SharedObject): boolean {
  const { component } = shared;
  const isAdd = (mention: ts.Node): boolean => {
    const role = roleOfMention(workspace, mention).kind;
    const isItself = contains(component.node, mention) || lastName(accessOn(mention) ?? mention) === 'schema';
    return (role === 'mayAdd' || role === 'carried') && !isItself && !isTestFile(workspace, pathOf(mention));
  };
  const adds = [...new Set(mentionsOfComponent(workspace, component))].filter(isAdd);
  if (adds.length === 0) return true;
  const takers = adds.filter(
    (one) => !isGivenToWorld(workspace, one) && !replacesDefault(workspace, one, shared),
  );
  return takers.length > 1 || takers.some((one) => runsRepeatedly(workspace, one));
}

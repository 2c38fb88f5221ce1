import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  Candidate,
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
  populationAround,
  projectRootOf,
  queryGiving,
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
  type Handout,
  type ObjectUse,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import type { SharedObject } from './shared-objects.ts';

const TEMPLATE_NAME = /default|initial|empty|zero|origin|template|prefab|base|start/i;
/** In capitals, which say that it is not meant to change. */
const SETTINGS_NAME = /STATS|CONFIG|TYPES|KINDS|DEFS|DEFINITIONS|PRESET/;
const MAX_CALLER_LEVELS = 3;

/** False where the entities that get the object can be seen, and none can be in the query that a handout comes from. */
function mayBeHandedOut(
  workspace: Workspace,
  { giver }: SharedObject,
  { entity, mention }: Handout,
): boolean {
  if (!giver) return true;
  const role = roleOfMention(workspace, mention);
  const view = role.kind === 'term' ? role.view : entity && queryGiving(workspace, entity)?.view;
  const population = view && populationAround(workspace, giver);
  const birth =
    population &&
    ts.findAncestor(giver, (node) => (ts.isStatement(node) ? 'quit' : population.births.has(node)));
  if (!birth) return true;
  return population.births
    .get(birth)!
    .some((makeup) => makeup.isOpen || new Candidate(workspace, population, makeup).canMatch([view]));
}

/** A write that changes the shared object itself, and does not put another in its place. */
function changeInPlace(workspace: Workspace, shared: SharedObject): ts.Node | undefined {
  const { component, path, at } = shared;
  const isInside = (use: ObjectUse): boolean =>
    use.kind === 'write' && use.path.length > path.length && path.every((name, k) => use.path[k] === name);
  const writeAmong = (uses: readonly ObjectUse[]): ts.Node | undefined => {
    const write = uses.find(isInside);
    // Code that first gives the entity an object of its own changes only that.
    const isReplacing = (use: ObjectUse): boolean =>
      use.kind === 'write' && path.length > 0 && use.path.join() === path.join() && precedes(use, write);
    return uses.some(isReplacing) ? undefined : write?.node;
  };
  const root = projectRootOf(workspace, pathOf(shared.giver ?? at));
  for (const handout of handoutsOfProject(workspace, root).get(component.id) ?? []) {
    const write = writeAmong(usesOfHandout(workspace, handout));
    if (write && mayBeHandedOut(workspace, shared, handout)) return write;
  }
  return ts.isClassLike(component.node) ? writeAmong(usesInMethods(workspace, component.node)) : undefined;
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
function isMeantToBeShared(workspace: Workspace, { constant, at, origin, isPart }: SharedObject): boolean {
  if (!constant || isPart) return false;
  const name = declaredName(constant) ?? '';
  if (/shared|global/i.test(name)) return true;
  if (TEMPLATE_NAME.test(name) || SETTINGS_NAME.test(name)) return false;
  // What is no default is given to an entity by choice.
  return !origin || hasUsage(workspace, constant, (usage) => !contains(at, usage) && !isInType(usage));
}

/** Whether a place runs in a loop, or its function is called from several. */
function runsRepeatedly(workspace: Workspace, place: ts.Node, level = 0): boolean {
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

/** Whether other code in the function of a place gives the entity a value of its own. */
function isReplacedAround(
  workspace: Workspace,
  place: ts.Node,
  { component, path: [field] }: SharedObject,
): boolean {
  const tree = place.getSourceFile();
  const scope = runAround(place) ?? tree;
  const isReplacing = ({ kind, path, moment }: ObjectUse): boolean =>
    kind === 'write' && moment !== place && (path.length === 0 || path.join() === field);
  const setsIt = (set: Operation): boolean =>
    !contains(set.node, place) &&
    (set.field === field ||
      (set.values !== undefined && (field === undefined || namesWithin(set.values, field).length > 0)));
  return (
    operationsOn(workspace, scope, component.id, 'set').some(setsIt) ||
    itemsWithin(handoutsIn(workspace, tree), scope, ({ holder }) => holder).some(
      (handout) =>
        handout.component.id === component.id && usesOfHandout(workspace, handout).some(isReplacing),
    )
  );
}

/** Whether the call that gives an entity the component has a value for the field. */
function overridesDefault(workspace: Workspace, mention: ts.Node, { path: [field] }: SharedObject): boolean {
  const given = givingsByMention(workspace, mention.getSourceFile()).get(mention)?.[0]?.values;
  if (!given) {
    const made = callOf(mention);
    return made !== undefined && ts.isNewExpression(made) && argumentsOf(made).length > 0;
  }
  const values = unwrap(given);
  return (
    field === undefined ||
    !ts.isObjectLiteralExpression(values) ||
    values.properties.some(({ name }) => !name || textOf(name) === field)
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

/** False where all the places that give the component can be seen, and at most one entity gets the object from them. */
function mayReachSeveral(workspace: Workspace, shared: SharedObject): boolean {
  const { component, giver } = shared;
  const isKeptByEntity = (place: ts.Node): boolean =>
    !isGivenToWorld(workspace, place) && !isReplacedAround(workspace, place, shared);
  if (giver) return isKeptByEntity(giver) && runsRepeatedly(workspace, giver);
  const isAdd = (mention: ts.Node): boolean => {
    const role = roleOfMention(workspace, mention).kind;
    const isItself = contains(component.node, mention) || lastName(accessOn(mention) ?? mention) === 'schema';
    return (role === 'mayAdd' || role === 'carried') && !isItself && !isTestFile(workspace, pathOf(mention));
  };
  const adds = [...new Set(mentionsOfComponent(workspace, component))].filter(isAdd);
  if (adds.length === 0) return true;
  const takers = adds.filter((one) => !overridesDefault(workspace, one, shared) && isKeptByEntity(one));
  return takers.length > 1 || takers.some((one) => runsRepeatedly(workspace, one));
}

/** The write by which one entity changes the object for all, unless that is meant or only one has it. */
export function harmfulChangeTo(workspace: Workspace, shared: SharedObject): ts.Node | undefined {
  const write = isMeantToBeShared(workspace, shared) ? undefined : changeInPlace(workspace, shared);
  return write && mayReachSeveral(workspace, shared) ? write : undefined;
}

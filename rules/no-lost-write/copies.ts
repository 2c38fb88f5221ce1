import ts from 'typescript';
import {
  ANY_MEMBER,
  callTaking,
  contains,
  defersCallback,
  dialectsAround,
  dialectsOfProject,
  ecsTreeOf,
  graphAround,
  handoutsIn,
  isAssignment,
  isCall,
  isGlobalCall,
  mayFollow,
  memoized,
  memoizedByNodeAnd,
  operationsIn,
  operationsOn,
  projectRootOf,
  runAround,
  stepAt,
  subjectKey,
  textIndexOf,
  textOf,
  unwrap,
  usesSeeing,
  valueOf,
  within,
  type Component,
  type Handout,
  type ObjectUse,
  type Workspace,
} from '../../packages/model/index.ts';
import { lifeOfCopy, type Life } from './containers.ts';
import { decidesDeath, followsClock, isCompared, isHandedOn, isTally, standsStill } from './counts.ts';

/** Writes to a copy of a component that never reach the entity. */
export interface LostWrites {
  readonly handout: Handout;
  readonly writes: readonly ObjectUse[];
}

/** Each entity and field to which a function gives a value. `ANY_MEMBER` stands for fields that cannot be read. */
const fieldsSetIn = memoizedByNodeAnd(
  (workspace, scope: ts.Node, component: Component): ReadonlySet<string> => {
    const isCopy = (values: ts.Node): boolean =>
      ts.isIdentifier(values) && valueOf(workspace, values)?.kind === 'data';
    const fields = operationsOn(workspace, scope, component.id).flatMap(({ kind, values, entity }) => {
      const given = values && (kind === 'set' || kind === 'add') ? unwrap(values) : undefined;
      if (!given || isCopy(given)) return [];
      const names = ts.isObjectLiteralExpression(given)
        ? given.properties.flatMap(({ name }) => textOf(name) ?? [])
        : [ANY_MEMBER];
      return names.flatMap((name) => [name, `${name} ${subjectKey(workspace, entity)}`]);
    });
    return new Set(fields);
  },
  new Set([ANY_MEMBER]),
);

/** Code that sets a field, and also writes it to its copy to keep that current, loses nothing. */
function isSetAsWell(
  workspace: Workspace,
  { site, path }: ObjectUse,
  { component, entity }: Handout,
): boolean {
  const fields = fieldsSetIn(workspace, graphAround(site).owner, component);
  const owner = entity ? ` ${subjectKey(workspace, entity)}` : '';
  return fields.has(ANY_MEMBER + owner) || fields.has(path[0]! + owner);
}

/** What is only logged, or only goes into the field's next value, is not put to use. */
function isIdle(workspace: Workspace, { node, isTest }: ObjectUse, { moment }: ObjectUse): boolean {
  if (isTest && isAssignment(moment) && contains(moment.right, node))
    return within(moment, 'calls').length === 0;
  const text = ts.findAncestor(
    node,
    ({ parent }) => !ts.isTemplateSpan(parent) && !ts.isTemplateExpression(parent),
  )!;
  const call = callTaking(text);
  return call !== undefined && isGlobalCall(workspace, call, 'console.log');
}

function isLost(workspace: Workspace, write: ObjectUse, handout: Handout, { origin, uses }: Life): boolean {
  if (write.isSeen) return false;
  const isWhole = ({ kind, path }: ObjectUse): boolean => kind === 'escape' && path.length === 0;
  // A view shows its copy only when it renders, and a write in a handler makes it do no such thing.
  const isInHandler = handout.isRendered && graphAround(write.site) !== graphAround(origin);
  const readers = usesSeeing(write, uses, origin).filter(
    (use) =>
      (!isInHandler || graphAround(use.site) === graphAround(write.site) || isWhole(use)) &&
      !isIdle(workspace, use, write),
  );
  if (readers.length === 0) return !isSetAsWell(workspace, write, handout);
  const { moment, path } = write;
  const reads = readers.map(({ node }) => node);
  const isKept = (use: ObjectUse): boolean => isWhole(use) || isHandedOn(use.site);
  const isCount = followsClock(moment)
    ? reads.every(isCompared) || !readers.some(isKept)
    : isTally(moment, reads);
  if (isCount && decidesDeath(workspace, reads, handout.entity))
    return !isSetAsWell(workspace, write, handout);
  return isCount && standsStill(workspace, moment, origin, handout.component, path[0]!);
}

/** Whether a write comes when the callback that was lent the copy has returned: in a timer, or after an `await`. */
function isLate({ moment }: ObjectUse, { holder }: Handout): boolean {
  const fn = holder.parent;
  const run = runAround(moment);
  if (run && run !== fn && contains(fn, run)) {
    const taker = callTaking(run);
    return taker !== undefined && defersCallback(taker);
  }
  const graph = graphAround(moment);
  const pauses = within(fn, 'suspensions').filter((pause) => graphAround(pause) === graph);
  return (
    pauses.length > 0 &&
    mayFollow(
      graph,
      pauses.map((pause) => stepAt(pause, graph)),
    )(stepAt(moment, graph))
  );
}

export function isFieldWrite({ kind, path, method }: ObjectUse): boolean {
  return kind === 'write' && path.length === 1 && method === undefined;
}

/** Whether a project calls its library's one function that makes copies, and not just a namesake. */
const callsCopier = memoized(
  (workspace, root: string): boolean =>
    dialectsOfProject(workspace, root).some(({ dataHandling }) => {
      const copier = dataHandling?.storing?.copier;
      const paths = copier ? textIndexOf(workspace, root).mentioning(copier) : [];
      return paths.some((path) => {
        const tree = ecsTreeOf(workspace, path);
        return tree && operationsIn(workspace, tree).some(({ kind, node }) => kind === 'get' && isCall(node));
      });
    }),
  true,
);

/** A file's handouts, unless none of them can be a copy or be written back. */
export function loansIn(workspace: Workspace, tree: ts.SourceFile): readonly Handout[] {
  const mayLend = dialectsAround(workspace, tree).some(
    ({ dataHandling: { storing } = {} }) =>
      storing && (!storing.copier || callsCopier(workspace, projectRootOf(workspace, tree.fileName))),
  );
  return mayLend ? handoutsIn(workspace, tree) : [];
}

export function* lostWritesIn(workspace: Workspace, tree: ts.SourceFile): Generator<LostWrites> {
  for (const handout of loansIn(workspace, tree)) {
    if (!handout.isCopy || handout.holder.getSourceFile() !== tree) continue;
    const life = lifeOfCopy(workspace, handout);
    const writes = life.uses.filter(
      (use) =>
        isFieldWrite(use) &&
        (!handout.isWrittenBack || isLate(use, handout)) &&
        isLost(workspace, use, handout, life),
    );
    // An element of a list is of no entity that can be named.
    if (writes.length > 0)
      yield { handout: life.origin === handout.holder ? handout : { ...handout, entity: undefined }, writes };
  }
}

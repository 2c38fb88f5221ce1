import type ts from 'typescript';
import {
  addsAround,
  aliasedBy,
  assignmentTo,
  callTaking,
  Candidate,
  constantOf,
  groupedBy,
  isGuarded,
  isTestFile,
  lastName,
  memoizedByNodeAnd,
  mentionsOfComponent,
  NO_VALUE,
  operationAt,
  operationsIn,
  pathOf,
  populationAround,
  queryGiving,
  roleOfMention,
  some,
  subjectKey,
  subjectOf,
  valueOf,
  type Component,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** Data for a new entity, in a component that the entity is not given. */
export interface StrayWrite {
  readonly write: Operation;
  readonly component: Component;
  /** The call that makes the entity. */
  readonly maker: ts.Node;
}

/** Columns that nothing asks about serve as a plain table. */
const isAskedFor = memoizedByNodeAnd((workspace, _node: ts.Node, component: Component): boolean => {
  const asks = (mention: ts.Node): boolean => {
    const call = callTaking(mention);
    const isAsking =
      roleOfMention(workspace, mention).kind === 'term' ||
      (call && operationAt(workspace, call)?.kind === 'has');
    return isAsking === true && !isTestFile(workspace, pathOf(mention));
  };
  return some(mentionsOfComponent(workspace, component), asks);
}, false);

/** A zero, or a mark for "none", wipes out what an earlier entity left. */
function mayBeReset(workspace: Workspace, write: ts.Node): boolean {
  const given = assignmentTo(write)!.right;
  const value = constantOf(aliasedBy(subjectOf(workspace, given)) ?? given);
  if (value) return !value.value || Number(value.value) < 0;
  return NO_VALUE.test(lastName(given) ?? '');
}

function lacks(candidate: Candidate, component: Component): boolean {
  const { workspace, population, makeup } = candidate;
  const mayReach = (add: Operation): boolean => queryGiving(workspace, add.entity)?.view?.isComplete !== true;
  return (
    !makeup.isOpen &&
    !candidate.giftOf(component) &&
    !candidate.laterAddOf(component) &&
    !population.laterAdds.get(component.id)?.some(mayReach)
  );
}

function strayWriteOf(workspace: Workspace, write: Operation): StrayWrite | undefined {
  const { kind, node, entity, components, dialect } = write;
  const component = kind === 'get' && dialect.facts.indexesByEntity ? components[0]?.component : undefined;
  if (!component || component.isForeign || !assignmentTo(node) || mayBeReset(workspace, node))
    return undefined;
  const owner = valueOf(workspace, entity);
  if (owner?.kind === 'entity' && owner.from) return undefined;
  if (
    addsAround(workspace, entity, component, node).length > 0 ||
    isGuarded(workspace, entity, component, node)
  )
    return undefined;

  const population = populationAround(workspace, node);
  const candidates = (population?.births.get(node) ?? []).map(
    (one) => new Candidate(workspace, population!, one),
  );
  const lacking = candidates.filter((one) => lacks(one, component));
  // In a helper for several kinds of entity, a condition may keep the write from those without the component.
  const isSure = (one: Candidate): boolean =>
    lacking.length === candidates.length ||
    one.giftsOf(component).some((gift) => gift.node === node && gift.conditions.length === 0);
  const maker = lacking.find(isSure)?.makeup.node;
  return maker && isAskedFor(workspace, component.node, component) ? { write, component, maker } : undefined;
}

/** The first such write to each component of each entity. */
export function strayWritesIn(workspace: Workspace, tree: ts.SourceFile): StrayWrite[] {
  const all = operationsIn(workspace, tree).flatMap((operation) => strayWriteOf(workspace, operation) ?? []);
  const keyOf = ({ write, component }: StrayWrite): string =>
    `${subjectKey(workspace, write.entity)} ${component.id}`;
  return [...groupedBy(all, keyOf).values()].map(([first]) => first!);
}

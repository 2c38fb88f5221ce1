import ts from 'typescript';
import {
  conditionsAt,
  constantOf,
  contains,
  flagTestedBy,
  foundEqual,
  graphAround,
  idOf,
  isGuarded,
  isNegation,
  isNullish,
  isOrdering,
  isRedefined,
  onlySkips,
  operationAt,
  operationsIn,
  operationsOn,
  populationAround,
  referencesTo,
  subjectKey,
  subjectOf,
  termFor,
  wrapped,
  type Operation,
  type Outcome,
  type Workspace,
} from '../../packages/model/index.ts';
import { makerWithout } from './carriers.ts';
import { columnUsesAround } from './column-uses.ts';
import { lifeAround } from './effects.ts';
import { testedBy } from './impossible-steps.ts';
import { destructionLeaving, removalLeaving } from './leavers.ts';
import { originsOf } from './origins.ts';
import { readsOf } from './other-code.ts';
import { slotAt, slotOf, type Slot } from './slots.ts';

/** A field whose being set is taken to show that the entity has its component. */
export interface FalseProof {
  readonly slot: Slot;
  readonly leaver: Operation;
  /** What makes an entity that comes here without the component. */
  readonly maker: ts.Node;
  /** The test is against `undefined`, and not against zero. */
  readonly isForUndefined: boolean;
}

/** `zero` stands for `!== 0` and the like, which read the field as a number. */
type Question = 'truthy' | 'defined' | 'zero';

function questionAbout(node: ts.Node): Question | undefined {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && !isRedefined(parent)) {
    const [firstUse] = referencesTo(parent);
    return firstUse && firstUse.pos > node.pos ? questionAbout(firstUse) : undefined;
  }
  if (ts.isBinaryExpression(parent)) {
    // A record that is filled from all columns, as for a save, acts on none of them.
    if (ts.isPropertyAssignment(wrapped(parent).parent)) return undefined;
    if (parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
      return parent.left === outer ? 'defined' : undefined;
    const other = parent.left === outer ? parent.right : parent.left;
    const flag = flagTestedBy(parent);
    const limit = constantOf(other)?.value;
    if (flag && (limit === 0 || limit === 1))
      return flag.isSetWhen || !isOrdering(parent) || onlySkips(parent) ? 'truthy' : 'zero';
    if (foundEqual(parent, true) !== undefined)
      return isNullish(other) ? 'defined' : limit === 0 ? 'zero' : undefined;
  }
  if (isNegation(parent)) return 'truthy';
  if (!graphAround(node).byTest.has(node)) return undefined;
  return ts.isIterationStatement(parent, false) ? 'zero' : 'truthy';
}

/** Whether a test of another field may have told what kind of entity it is. */
function isSorted(workspace: Workspace, entity: ts.Node): boolean {
  const key = subjectKey(workspace, entity);
  const sorts = (outcome: Outcome): boolean => {
    const { test, isTruthy } = outcome;
    const slot = slotAt(workspace, subjectOf(workspace, testedBy(outcome)));
    if (slot)
      return (
        subjectKey(workspace, slot.operation.entity) === key &&
        (!ts.isBinaryExpression(test) ||
          foundEqual(test, isTruthy) !== undefined ||
          (ts.isBinaryExpression(test) && flagTestedBy(test)?.isSetWhen === isTruthy))
      );
    return (
      ts.isCallExpression(test) &&
      !operationAt(workspace, test) &&
      test.arguments.some((one) => subjectKey(workspace, one) === key)
    );
  };
  return conditionsAt(entity).some(sorts);
}

function mindsComponent(workspace: Workspace, entity: ts.Node, { column }: Slot): boolean {
  const { component } = column;
  const key = subjectKey(workspace, entity);
  const tests = operationsOn(workspace, graphAround(entity).owner, component.id, 'has');
  return (
    tests.some((one) => subjectKey(workspace, one.entity) === key) ||
    isGuarded(workspace, entity, component, entity) ||
    isSorted(workspace, entity) ||
    lifeAround(workspace, entity)
      .on(column, 'set', 'add')
      .some(({ node }) => node.end <= entity.pos)
  );
}

/** Whether all that the field's reads decide is to add a component which no loop asks for. */
function isUnheeded(workspace: Workspace, { column }: Slot): boolean {
  const { component } = column;
  const onlyGuardsAdd = ({ node }: Slot): boolean =>
    operationsOn(workspace, graphAround(node).owner, component.id, 'add').some((add) =>
      conditionsAt(add.node).some(({ test }) => contains(test, node)),
    );
  return (
    readsOf(workspace, column).every(onlyGuardsAdd) &&
    !columnUsesAround(workspace, column.node).visits.some(
      ({ query }) => query.view && termFor(query.view, component.id, 'required'),
    )
  );
}

function proofAt(workspace: Workspace, slot: Slot, question: Question): FalseProof | undefined {
  const { column, operation } = slot;
  const { component } = column;
  const origins = originsOf(workspace, operation.entity).filter(
    ({ has, query, making }) => (query ?? making) && !has.some(({ id }) => id === component.id),
  );
  const population = origins.length > 0 ? populationAround(workspace, component.node) : undefined;
  // Columns that no code adds as a component serve as a plain table.
  const isAdded =
    population?.laterAdds.has(component.id) ||
    population?.carriers
      .get(component.id)
      ?.some(({ gifts }) => gifts.some((gift) => gift.component.id === component.id && !gift.isDataOnly));
  const [maker] = (isAdded ? origins : [])
    .filter(({ trail }) => !trail.some((one) => mindsComponent(workspace, one, slot)))
    .flatMap((origin) => makerWithout(workspace, origin, component) ?? []);
  const leaver = maker && (destructionLeaving(workspace, column) ?? removalLeaving(workspace, column));
  return leaver && !isUnheeded(workspace, slot)
    ? { slot, leaver, maker, isForUndefined: question === 'defined' }
    : undefined;
}

/** The first such test of each component in each function. `withZero` takes in those that another rule may report. */
export function falseProofsIn(workspace: Workspace, tree: ts.SourceFile, withZero: boolean): FalseProof[] {
  const proofs = new Map<string, FalseProof>();
  for (const operation of operationsIn(workspace, tree)) {
    const question =
      operation.kind === 'get' && operation.dialect.facts.leftovers
        ? questionAbout(operation.node)
        : undefined;
    const slot = question && (withZero || question !== 'zero') ? slotOf(workspace, operation) : undefined;
    if (slot?.use !== 'read') continue;
    const key = `${idOf(graphAround(slot.node).owner)} ${slot.column.component.id}`;
    const proof = proofs.has(key) ? undefined : proofAt(workspace, slot, question!);
    if (proof) proofs.set(key, proof);
  }
  return [...proofs.values()];
}

import ts from 'typescript';
import {
  argumentsOf,
  assignmentTo,
  callTaking,
  conditionsAt,
  graphAround,
  isCall,
  isRedefined,
  lastName,
  operationAt,
  operationsIn,
  referencesTo,
  runAround,
  subjectOf,
  unwrap,
  valueOf,
  within,
  type Component,
  type Operation,
  type Terms,
  type Workspace,
} from '../../packages/model/index.ts';

/** An add with values, to an entity that has the component already and keeps its old ones. */
export interface RepeatedAdd {
  readonly at: ts.Node;
  readonly component: Component;
  readonly advice: string;
}

function givesValues({ values }: Operation, mention: ts.Node): boolean {
  const given = values && unwrap(values);
  // A tag is the same each time.
  if (given)
    return (
      given.kind !== ts.SyntaxKind.TrueKeyword &&
      !(ts.isObjectLiteralExpression(given) && given.properties.length === 0)
    );
  const made = unwrap(mention);
  return isCall(made) && argumentsOf(made).length > 0;
}

/** A relation that is called takes its target, and each pair is a component of its own. */
function isPair({ dialect, node }: Component): boolean {
  return isCall(node) && lastName(node.expression) === dialect.phrasebook.relationCall;
}

function hasItAlready(workspace: Workspace, { entity, node }: Operation, component: Component): boolean {
  const value = valueOf(workspace, entity);
  const subject = subjectOf(workspace, entity);
  const isLocal = runAround(subject) === runAround(node) && !isRedefined(subject);
  const isSure = (terms: Terms | undefined): boolean =>
    terms?.terms.some((term) => term.component.id === component.id && term.presence === 'required') === true;
  if (!isLocal) return false;
  if (value?.kind === 'entity' && isSure(value.from?.phase === 'current' ? value.from.view : value.parts))
    return true;
  return conditionsAt(node).some(({ test, isTruthy }) => {
    const asked = isTruthy ? operationAt(workspace, test) : undefined;
    return (
      (asked?.kind === 'has' || asked?.kind === 'get') &&
      asked.components[0]?.component.id === component.id &&
      subjectOf(workspace, asked.entity) === subject
    );
  });
}

/** Whether the component may have gone since: by a removal, in code that is handed the entity, or during a pause. */
function mayHaveLostIt(workspace: Workspace, { entity, node }: Operation, component: Component): boolean {
  const scope = graphAround(node).owner;
  const isHandedOn = (reference: ts.Node): boolean => {
    const call = callTaking(reference);
    return call !== undefined && !operationAt(workspace, call);
  };
  const isRemoval = ({ kind, components, node: one }: Operation): boolean =>
    (kind === 'remove' || assignmentTo(one) !== undefined || ts.isDeleteExpression(one.parent)) &&
    (components.length === 0 || components.some((named) => named.component.id === component.id));
  return (
    within(scope, 'suspensions').length > 0 ||
    referencesTo(subjectOf(workspace, entity)).some(isHandedOn) ||
    operationsIn(workspace, scope).some(isRemoval)
  );
}

export function* repeatedAddsIn(workspace: Workspace, tree: ts.SourceFile): Generator<RepeatedAdd> {
  for (const add of operationsIn(workspace, tree)) {
    const advice =
      add.kind === 'add' && isCall(add.node) && add.dialect.dataHandling?.adviceOnRepeatedAdd?.(add.node);
    if (!advice) continue;
    for (const { component, node } of add.components) {
      if (!givesValues(add, node) || isPair(component) || !hasItAlready(workspace, add, component)) continue;
      if (!mayHaveLostIt(workspace, add, component))
        yield { at: isCall(node) ? node.expression : node, component, advice };
    }
  }
}

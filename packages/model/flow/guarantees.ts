import ts from 'typescript';
import { dialectsAround } from '../dialects/in-use.ts';
import { operationAt, operationsIn } from '../ecs/operations.ts';
import { providedBy } from '../ecs/provided-components.ts';
import { aliasedBy, subjectKey, subjectOf } from '../ecs/subjects.ts';
import { readTerms } from '../ecs/terms.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationOf } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  argumentsOf,
  isAssignment,
  isCall,
  isFunction,
  lastName,
  receiverOf,
  unwrap,
} from '../syntax/nodes.ts';
import { stringOf, valueOf, valueOfMember } from '../values/ask.ts';
import { MEMBERSHIP_TEST } from '../vocabulary/names.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { dialectOfValue } from '../vocabulary/value-kinds.ts';
import type { Component } from '../vocabulary/values.ts';
import { graphAround } from './graph.ts';
import { ANYTHING, type Fact } from './implications.ts';
import { Prover } from './prover.ts';

const Kind = ts.SyntaxKind;

function factsAbout(workspace: Workspace, entity: ts.Node, components: readonly Component[]): Fact[] {
  const subject = subjectKey(workspace, entity);
  return components.flatMap((one) => providedBy(workspace, one)).map((detail) => ({ subject, detail }));
}

function anythingAbout(workspace: Workspace, entity: ts.Node): Fact[] {
  return [{ subject: subjectKey(workspace, entity), detail: ANYTHING }];
}

function namedBy(workspace: Workspace, { entity, components, isPartial }: Operation): Fact[] {
  if (isPartial) return anythingAbout(workspace, entity);
  return factsAbout(
    workspace,
    entity,
    components.map(({ component }) => component),
  );
}

/** A parameter of which nothing is known may be one too. */
export function mayBeEntity(workspace: Workspace, node: ts.Node): boolean {
  const kind =
    ts.isLiteralExpression(node) || isFunction(node) ? 'primitive' : valueOf(workspace, node)?.kind;
  if (kind === 'entity' || kind === 'row') return true;
  return kind !== 'world' && ts.isIdentifier(unwrap(node)) && ts.isParameter(subjectOf(workspace, node));
}

function entitiesIn(workspace: Workspace, call: Call): ts.Node[] {
  return [receiverOf(call) ?? [], argumentsOf(call)].flat().filter((node) => mayBeEntity(workspace, node));
}

/** A function that is handed both an entity and a component is taken to check or add it. */
function handedTogether(workspace: Workspace, call: Call): Fact[] {
  const [dialect] = dialectsAround(workspace, call);
  return entitiesIn(workspace, call).flatMap((entity) => {
    const own = dialectOfValue(valueOf(workspace, entity)) ?? dialect;
    const terms = own ? readTerms({ workspace, dialect: own }, argumentsOf(call)).terms : [];
    return factsAbout(
      workspace,
      entity,
      terms.map(({ component }) => component),
    );
  });
}

/** `otherQuery.includes(entity)` */
function shownByMembership(workspace: Workspace, call: Call): Fact[] | undefined {
  const receiver = MEMBERSHIP_TEST.test(lastName(call.expression) ?? '') ? receiverOf(call) : undefined;
  const query = receiver && valueOf(workspace, receiver);
  const [entity] = argumentsOf(call);
  if (query?.kind !== 'query' || !entity) return undefined;
  if (!query.view?.isComplete || query.isFiltered) return anythingAbout(workspace, entity);
  const required = query.view.terms.filter(({ presence }) => presence === 'required');
  return factsAbout(
    workspace,
    entity,
    required.map(({ component }) => component),
  );
}

/** A predicate that cannot be read may test anything. The language's own, and its collections', test no component. */
function isUnreadable(workspace: Workspace, call: Call): boolean {
  const callee = valueOf(workspace, call.expression);
  if (callee?.kind === 'foreign') return callee.specifier !== '';
  const receiver = receiverOf(call);
  if (callee) return callee.kind === 'function' && !isFunction(callee.node);
  return (
    !receiver || (!MEMBERSHIP_TEST.test(lastName(call.expression) ?? '') && !mayBeEntity(workspace, receiver))
  );
}

function shownByCall(workspace: Workspace, call: Call): Fact[] {
  // `[A, B].every((one) => has(entity, one))`
  const inner = argumentsOf(call)
    .filter(isFunction)
    .flatMap((callback) => operationsIn(workspace, callback));
  const unread = isUnreadable(workspace, call) ? entitiesIn(workspace, call) : [];
  return (
    shownByMembership(workspace, call) ?? [
      ...inner.filter(({ kind }) => kind === 'has').flatMap((test) => namedBy(workspace, test)),
      ...handedTogether(workspace, call),
      ...unread.flatMap((entity) => anythingAbout(workspace, entity)),
    ]
  );
}

function shownByOperator(workspace: Workspace, { left, operatorToken, right }: ts.BinaryExpression): Fact[] {
  // A class of entities can bring any components of its own.
  if (operatorToken.kind === Kind.InstanceOfKeyword) return anythingAbout(workspace, left);
  const dialect =
    operatorToken.kind === Kind.InKeyword ? dialectOfValue(valueOf(workspace, right)) : undefined;
  const key = dialect && stringOf(workspace, left);
  const data = key === undefined ? undefined : valueOfMember(workspace, valueOf(workspace, right), key, left);
  return data?.kind === 'data' ? factsAbout(workspace, right, [data.component]) : [];
}

/** The operation that a test makes. A name that was destructured stands for the access that its pattern made. */
function operationTested(workspace: Workspace, test: ts.Expression): Operation | undefined {
  const declaration = ts.isIdentifier(test) ? declarationOf(test) : undefined;
  const node = declaration && ts.isBindingElement(declaration) ? declaration : test;
  return ts.isIdentifier(node) ? undefined : operationAt(workspace, node);
}

/** The component that `entity.name = …` gives, where components are properties. */
function propertyAt(workspace: Workspace, target: ts.Expression): Operation | undefined {
  const operation = operationAt(workspace, unwrap(target));
  return operation?.kind === 'get' && operation.dialect.facts.hasComponentProperties ? operation : undefined;
}

function addedBy(workspace: Workspace, node: ts.Node): Fact[] {
  const operation = isAssignment(node)
    ? propertyAt(workspace, node.left)
    : isCall(node)
      ? operationAt(workspace, node)
      : undefined;
  if (!operation) return isCall(node) ? handedTogether(workspace, node) : [];
  return operation.kind === 'add' || !isCall(node) ? namedBy(workspace, operation) : [];
}

function removedBy(workspace: Workspace, node: ts.Node): Fact[] {
  const operation = isCall(node) ? operationAt(workspace, node) : undefined;
  const isGone =
    operation?.kind === 'remove' && !operation.isDeferred && !operation.dialect.facts.indexesByEntity;
  if (!isGone) return [];
  const subject = subjectKey(workspace, operation.entity);
  return operation.components.map(({ component }) => ({ subject, detail: component.id }));
}

const having = new Prover((workspace) => ({
  shownBy(test, isTruthy) {
    if (!isTruthy) return [];
    if (ts.isBinaryExpression(test)) return shownByOperator(workspace, test);
    const operation = operationTested(workspace, test);
    if (!operation || operation.kind === 'alive') return isCall(test) ? shownByCall(workspace, test) : [];
    const throwsWithout = isCall(test) && operation.whenMissing === 'fault';
    return !throwsWithout && (operation.kind === 'has' || operation.kind === 'get')
      ? namedBy(workspace, operation)
      : [];
  },
  // `entity.hasWhich(Gait) === Trot`
  shownByEquality(one, other) {
    const value = valueOf(workspace, other);
    const call = unwrap(aliasedBy(subjectOf(workspace, one)) ?? one);
    if (value?.kind !== 'component' || !isCall(call)) return [];
    return entitiesIn(workspace, call).flatMap((entity) => factsAbout(workspace, entity, [value.component]));
  },
  madeBy: (node) => addedBy(workspace, node),
  undoneBy: (node) => removedBy(workspace, node),
  concerns: (argument) => mayBeEntity(workspace, argument),
}));

const lacking = new Prover((workspace) => ({
  shownBy(test, isTruthy) {
    const operation = isTruthy ? undefined : operationTested(workspace, test);
    const isTest =
      operation?.kind === 'has' || (operation?.kind === 'get' && operation.whenMissing === 'undefined');
    const [only, ...others] = isTest ? operation.components : [];
    return only && others.length === 0
      ? [{ subject: subjectKey(workspace, operation!.entity), detail: only.component.id }]
      : [];
  },
  concerns: (argument) => mayBeEntity(workspace, argument),
}));

/** Whether a guard, or an earlier add, shows that the entity has the component at `place`. */
export function isGuarded(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  place: ts.Node,
): boolean {
  return having.holdsAt(workspace, entity, component.id, place);
}

/** Whether every way to `place` has found the entity without the component. */
export function wasFoundMissing(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  place: ts.Node,
): boolean {
  return lacking.holdsAt(workspace, entity, component.id, place);
}

/** The places in the same function as `place` that give the entity the component. */
export function addsAround(
  workspace: Workspace,
  entity: ts.Node,
  component: Component,
  place: ts.Node,
): ts.Node[] {
  return having
    .stepsThat(workspace, 'makes', graphAround(place), entity, component.id)
    .map(({ node }) => node!);
}

/** Whether a guard or an add has seen to a component that the code does not name, such as one that it was handed. */
export function isGuardedSomehow(workspace: Workspace, entity: ts.Node, place: ts.Node): boolean {
  return having.holdsAt(workspace, entity, ANYTHING, place);
}

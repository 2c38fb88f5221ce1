import ts from 'typescript';
import {
  constantOf,
  declarationOf,
  elementOf,
  enclosingFunction,
  isConstant,
  isOrdering,
  isSize,
  operationAt,
  reassignmentsOf,
  referencesIn,
  termFor,
  unwrap,
  valueOf,
  type Component,
  type Outcome,
  type Use,
  type Workspace,
} from '../../packages/model/index.ts';
import { gatheredBy, sourceOf, type Run } from './run.ts';
import { enumMemberOf } from './settled-tests.ts';
import { valueIn } from './targets.ts';

// A helper that several engines use may have a branch for each. One that an engine never takes needs no entitlement.

/** The engine that goes through shared code. */
export interface Visitor extends Use {
  /** Whether it says that it changes entities with this component. */
  worksOn(component: Component): boolean;
}

function mentionsThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword || node.forEachChild(mentionsThis) === true;
}

function isOfEntities(workspace: Workspace, name: ts.Node): boolean {
  const value = valueOf(workspace, name);
  const isComponent = value?.kind === 'data' && value.path.length === 0;
  return isComponent || value?.kind === 'entity' || elementOf(value)?.kind === 'entity';
}

/** What is put into such a thing later cannot be told. */
function isContainer(expression: ts.Node): boolean {
  const node = unwrap(expression);
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isNewExpression(node);
}

function sidesOf(test: ts.Node): ts.Node[] {
  const node = unwrap(test);
  return ts.isBinaryExpression(node) ? [node.left, node.right] : [];
}

function comparesAmounts(test: ts.Node): boolean {
  return isOrdering(unwrap(test)) && !sidesOf(test).some(isSize);
}

function asksForKind(test: ts.Node): boolean {
  return sidesOf(test).some((side) => ts.isStringLiteralLike(side) || enumMemberOf(side));
}

/** Tells what rests on a flag, a kind, an option or an object's state. Entities and amounts may go either way. */
class Choices {
  readonly #seen = new Set<ts.Node>();

  constructor(readonly workspace: Workspace) {}

  decide(test: ts.Node): boolean {
    if (comparesAmounts(test) || constantOf(test)) return false;
    if (isContainer(test) || asksForKind(test) || mentionsThis(test)) return true;
    return referencesIn(test).some((name) => !isOfEntities(this.workspace, name) && this.decideName(name));
  }

  decideName(name: ts.Identifier): boolean {
    const part = declarationOf(name);
    if (!part || !enclosingFunction(part) || this.#seen.has(part)) return false;
    this.#seen.add(part);
    const variable = ts.isBindingElement(part) ? ts.walkUpBindingElementsAndPatterns(part) : part;
    if (!ts.isVariableDeclaration(variable)) return ts.isParameter(variable);
    const loop = variable.parent.parent;
    const isElement = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    const first = isElement ? loop.expression : variable.initializer;
    const later = isConstant(variable) ? [] : reassignmentsOf(variable);
    return [first ?? [], later].flat().some((value) => this.decide(value));
  }
}

/** For a test of what an entity has: whether the engine's entities can give this outcome. */
function mayHaveOutcome(visitor: Visitor, { test, isTruthy }: Outcome, run: Run): boolean | undefined {
  const { workspace } = visitor;
  const asked = sourceOf(workspace, test, run);
  const operation =
    asked.node && ts.isCallExpression(asked.node) ? operationAt(workspace, asked.node) : undefined;
  if (operation?.kind !== 'has') return undefined;
  const [named, other] = operation.components;
  // A caller that names the component itself expects that it may be there.
  const isPassedIn =
    named && ts.isIdentifier(named.node) && ts.isParameter(declarationOf(named.node) ?? named.node);
  if (!named || other || isPassedIn) return true;
  const { value } = valueIn(workspace, operation.entity, asked.run);
  const query = value?.kind === 'entity' && value.from?.phase !== 'removed' ? value.from : undefined;
  if (query?.view) return !termFor(query.view, named.component.id, isTruthy ? 'excluded' : 'required');
  // Far from the engine, only its entitlements tell which kinds of entity it brings.
  return run.depth <= 1 || isTruthy === visitor.worksOn(named.component);
}

/** Whether any caller of shared code may meet an outcome, as far as its arguments do not settle it. */
export function isOpenToAnyCaller(visitor: Visitor, outcome: Outcome, run: Run): boolean {
  const { workspace } = visitor;
  const { test, isTruthy } = outcome;
  const choices = new Choices(workspace);
  if (ts.isCaseClause(test)) return false;
  // A look-up is made to find something. Only some callers may ask for what is not there.
  if (valueOf(workspace, test)?.kind === 'entity')
    return isTruthy || !(ts.isIdentifier(test) ? choices.decideName(test) : choices.decide(test));
  return mayHaveOutcome(visitor, outcome, run) ?? !choices.decide(test);
}

/** Whether a list that shared code goes through may have items for any caller. An object's own may be for others. */
export function isFilledForAnyCaller({ workspace }: Visitor, list: ts.Node, from: Run): boolean {
  const source = sourceOf(workspace, list, from);
  const { node, run } = source;
  if (!node) return false;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 0;
  const gathered = gatheredBy(source);
  if (gathered) return gathered.length > 0;
  return !run?.isShared || valueOf(workspace, node)?.kind === 'query' || !new Choices(workspace).decide(node);
}

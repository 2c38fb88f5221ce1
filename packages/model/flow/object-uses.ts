import ts from 'typescript';
import { operationAt } from '../ecs/operations.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { exportedNamesOf } from '../names/exports.ts';
import { declarationOf, referencesTo } from '../names/scopes.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  isAssignment,
  isFunction,
  isNullish,
  isStepped,
  lastName,
  textOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { isGlobalCall, parameterTaking } from '../values/callers.ts';
import { elementParameterOf } from '../values/collections.ts';
import { ANY_MEMBER, type MemberPath } from '../vocabulary/data-handling.ts';
import { goesOnWhen } from './build-graph.ts';
import { definitionsReaching, isRedefined } from './definitions.ts';
import { graphAround } from './graph.ts';
import { isDiscarded, isMutatingCall, mayBeSeen, type ObjectUse } from './object-writes.ts';

// Follows an object forward: through aliases, patterns, loops over its parts, and the project's functions.

const MAX_HOPS = 24;
const MAX_PATH = 6;
const GIVES_ELEMENT = /^(?:get|at|find|findLast)$/;

class Follower {
  readonly uses: ObjectUse[] = [];
  #hops = 0;

  constructor(readonly workspace: Workspace) {}

  #note(kind: ObjectUse['kind'], path: MemberPath, node: ts.Node, more?: Partial<ObjectUse>): void {
    this.uses.push({ kind, path, node, site: node, moment: node, ...more });
  }

  /** `definition` is what gives the variable the object. */
  variable(variable: ts.Node, path: MemberPath, definition = variable): void {
    const { name } = variable as ts.VariableDeclaration;
    if (!ts.isIdentifier(name)) return this.#pattern(name, path);
    const isShared =
      exportedNamesOf(variable).length > 0 || graphAround(variable) !== graphAround(definition);
    if (isShared || this.#hops >= MAX_HOPS) this.#note('escape', path, name);
    if (this.#hops >= MAX_HOPS) return;
    this.#hops++;
    for (const reference of referencesTo(variable)) {
      if (assignmentTo(reference) || isStepped(reference)) continue;
      const reaching = isRedefined(variable) ? definitionsReaching(variable, reference) : [definition];
      if (reaching.length === 1 && reaching[0] === definition) this.expression(reference, path);
      else if (reaching.length === 0 || reaching.includes(definition)) this.#note('escape', path, reference);
    }
    this.#hops--;
  }

  #pattern(pattern: ts.BindingPattern, path: MemberPath): void {
    for (const [index, part] of pattern.elements.entries()) {
      if (!ts.isBindingElement(part)) continue;
      if (part.dotDotDotToken) {
        this.#note('read', path, part);
        continue;
      }
      const key = ts.isArrayBindingPattern(pattern) ? String(index) : textOf(part.propertyName ?? part.name);
      const inner = [...path, key ?? ANY_MEMBER];
      this.#note('read', inner, part, { isNaming: true });
      this.variable(part, inner);
    }
  }

  expression(node: ts.Node, path: MemberPath): void {
    if (path.length > MAX_PATH) return this.#note('escape', path.slice(0, MAX_PATH), node);
    const outer = wrapped(node);
    const { parent } = outer;
    if (assignmentTo(node) || isStepped(node) || ts.isDeleteExpression(parent))
      return this.#note('write', path, node, { moment: parent, isSeen: !isDiscarded(parent) });
    // An entity in a field is no part of the object that names it.
    if (path.length > 0 && valueOf(this.workspace, node)?.kind === 'entity')
      return this.#note('read', path, node);
    const access = accessOn(node);
    if (access) return this.#member(node, access, path);
    const call = callTaking(node);
    if (call) return this.#argument(node, call, path);
    const binding = bindingOf(node);
    if (binding) return this.#binding(node, binding, path);
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      this.#note('read', [...path, ANY_MEMBER], node);
      return parent.initializer.declarations.forEach((one) => this.variable(one, [...path, ANY_MEMBER]));
    }
    if (isOnlyObjectOf(outer, parent)) return this.expression(parent, path);
    if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) return this.#note('read', path, node);
    if (!isConsumed(outer, parent)) return this.#note('escape', path, node);
    this.#note('read', path, node, { isNaming: path.length === 0, isTest: true });
  }

  #member(node: ts.Node, access: ts.AccessExpression, path: MemberPath): void {
    const index = ts.isElementAccessExpression(access) ? textOf(access.argumentExpression) : undefined;
    const name = lastName(access) ?? (/^\d+$/.test(index ?? '') ? index : undefined);
    const call = callOf(access);
    if (!call) return this.expression(access, [...path, name ?? ANY_MEMBER]);
    const inside = [...path, ANY_MEMBER];
    if (isMutatingCall(call) && !operationAt(this.workspace, call))
      return this.#note('write', inside, access, { moment: call, method: name, isSeen: true });
    this.#note('read', inside, node);
    if (GIVES_ELEMENT.test(name ?? '')) this.expression(call, inside);
    const [callback] = argumentsOf(call).map(unwrap);
    const element = callback && isFunction(callback) && callback.parameters[elementParameterOf(name) ?? -1];
    if (element) this.variable(element, inside);
  }

  #binding(node: ts.Node, binding: ts.Node, path: MemberPath): void {
    const target = isAssignment(binding) ? unwrap(binding.left) : undefined;
    const variable = target ? ts.isIdentifier(target) && declarationOf(target) : binding;
    const isPlain = !isAssignment(binding) || binding.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (!variable || !ts.isVariableDeclaration(variable) || !isPlain || (target && !isDiscarded(binding)))
      return this.#note('escape', path, node);
    this.#note('read', path, node, { isNaming: true });
    this.variable(variable, path, binding);
  }

  #argument(node: ts.Node, call: Call, path: MemberPath): void {
    const { workspace } = this;
    const [first, ...sources] = argumentsOf(call);
    if (isGlobalCall(workspace, call, 'Object.assign')) {
      if (first !== wrapped(node)) return this.#note('read', path, node);
      for (const key of sources.flatMap(keysGivenBy))
        this.#note('write', [...path, key], node, { moment: call, isSeen: !isDiscarded(call) });
      return;
    }
    const operation = operationAt(workspace, call);
    if (operation?.kind === 'set' && operation.values === wrapped(node))
      return this.#note('read', path, node);
    const parameter = parameterTaking(workspace, node);
    const inner = parameter && summaryOf(workspace, parameter);
    if (!inner) return this.#note('escape', path, node);
    for (const use of inner)
      this.uses.push({ ...use, path: [...path, ...use.path].slice(0, MAX_PATH), site: node, moment: call });
  }
}

function keysGivenBy(source: ts.Expression): string[] {
  const literal = unwrap(source);
  return ts.isObjectLiteralExpression(literal)
    ? literal.properties.map(({ name }) => textOf(name) ?? ANY_MEMBER)
    : [ANY_MEMBER];
}

/** Whether a choice gives this operand, or else nothing that other code knows: `found ?? { x: 0 }`. */
function isOnlyObjectOf(operand: ts.Node, choice: ts.Node): boolean {
  const isBlank = (other: ts.Node): boolean =>
    other === operand || isNullish(other) || ts.isObjectLiteralExpression(unwrap(other));
  if (ts.isConditionalExpression(choice))
    return choice.condition !== operand && isBlank(choice.whenTrue) && isBlank(choice.whenFalse);
  const goesOn = ts.isBinaryExpression(choice) ? goesOnWhen(choice) : undefined;
  if (!ts.isBinaryExpression(choice) || goesOn === undefined) return false;
  return goesOn ? choice.right === operand : isBlank(choice.left) && isBlank(choice.right);
}

/** Whether the code around a value only tests it or computes with it. */
function isConsumed(value: ts.Node, parent: ts.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  if (ts.isBinaryExpression(parent)) {
    const passesOn = goesOnWhen(parent) === false || parent.operatorToken.kind === ts.SyntaxKind.CommaToken;
    return !passesOn || isConsumed(wrapped(parent), wrapped(parent).parent);
  }
  return (
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isTemplateSpan(parent) ||
    (ts.isStatement(parent) && !ts.isReturnStatement(parent) && !ts.isThrowStatement(parent))
  );
}

/** What is done with the object that an expression gives, or that a parameter or a variable holds. */
export const usesOfObject = memoizedByNode((workspace, holder: ts.Node): readonly ObjectUse[] => {
  const follower = new Follower(workspace);
  if (ts.isExpression(holder)) follower.expression(holder, []);
  else follower.variable(holder, []);
  return follower.uses;
}, []);

/** Each different thing that a function does with an argument, once. Absent inside a recursion. */
const summaryOf: (workspace: Workspace, parameter: ts.Node) => readonly ObjectUse[] | undefined =
  memoizedByNode((workspace, parameter: ts.Node): readonly ObjectUse[] | undefined => {
    const follower = new Follower(workspace);
    follower.variable(parameter, []);
    const { uses } = follower;
    const settled = uses.map((use) =>
      use.kind === 'write' ? { ...use, isSeen: mayBeSeen(use, uses, parameter) } : use,
    );
    const keyOf = ({ kind, path, isSeen, isNaming, isTest }: ObjectUse): string =>
      [kind, isSeen, isNaming, isTest, ...path].join();
    return [...new Map(settled.reverse().map((use) => [keyOf(use), use])).values()].reverse();
  }, undefined);

import ts from 'typescript';
import { nameOf } from '../ecs/components.ts';
import { aliasedBy } from '../ecs/subjects.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { ownCodeOf } from '../flow/engine-code.ts';
import { runAround } from '../flow/runs.ts';
import { exportedNamesOf } from '../names/exports.ts';
import { declarationOf, isConstant, isReference, referencesTo } from '../names/scopes.ts';
import { expressionsOf, isThisAccess, membersIn, type Member } from '../syntax/members.ts';
import {
  accessOn,
  assignmentTo,
  bindingOf,
  containedBy,
  contains,
  declaredName,
  enclosingFunction,
  isFunction,
  unwrap,
} from '../syntax/nodes.ts';
import { namesWithin, within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { valueOfOwnMember } from '../values/members.ts';
import { usagesOf } from '../values/usages.ts';
import type { Engine } from '../vocabulary/engine.ts';
import type { Value } from '../vocabulary/values.ts';

/** A field or a variable that an engine can keep something in from one frame to the next. */
export interface Holder {
  readonly name: string;
  readonly declaration: ts.Node;
  readonly nameNode: ts.Node;
  readonly value: Value | undefined;
  /** The expressions that name it. */
  readonly uses: readonly ts.Node[];
  /** It is given a `new` object, and not one that others share. */
  readonly isMadeHere?: boolean;
}

function isFirstValue(use: ts.Node): boolean {
  const run = runAround(use);
  return !run || ts.isConstructorDeclaration(run);
}

/** After `const near = this.near`, the uses of `near` are the holder's. */
function throughAliases(uses: readonly ts.Node[]): ts.Node[] {
  // `const batch = this.queue; this.queue = [];` takes the contents out.
  const isReplaced = uses.some((use) => assignmentTo(use) && !isFirstValue(use));
  return uses.flatMap((use) => {
    const alias = ts.isBindingElement(use) ? use : bindingOf(use);
    const isAlias =
      alias &&
      (alias === use || ts.isVariableDeclaration(alias)) &&
      isConstant(alias) &&
      enclosingFunction(alias);
    const references = isAlias ? referencesTo(alias) : [];
    // A copy of a number or an id is a read, and goes its own way from there.
    return references.some(accessOn) ? [...(isReplaced ? [use] : []), ...references] : [use];
  });
}

function isNew(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isNewExpression(unwrap(node));
}

/** `scope` is the code in which `this` can be the member's owner. */
function fieldHolder(
  workspace: Workspace,
  engine: Engine,
  member: Member,
  scope = engine.node as ts.Node,
): Holder {
  const { name, declaration, nameNode } = member;
  const isOwn = (node: ts.Node): boolean =>
    isThisAccess(node) ||
    (ts.isPropertyAccessExpression(node) &&
      ts.isIdentifier(node.expression) &&
      node.expression.text === (scope === engine.node ? engine.name : nameOf(scope)));
  const own = namesWithin(scope, name).flatMap((one) =>
    isOwn(one.parent) && (one.parent as ts.PropertyAccessExpression).name === one ? [one.parent] : [],
  );
  const taken = namesWithin(scope, name).flatMap(({ parent }) =>
    ts.isBindingElement(parent) &&
    (parent.parent.parent as ts.VariableDeclaration).initializer?.kind === ts.SyntaxKind.ThisKeyword
      ? [parent]
      : [],
  );
  const inherited =
    engine.isBase && ts.isPropertyDeclaration(declaration) ? usagesOf(workspace, declaration) : [];
  return {
    name,
    declaration,
    nameNode,
    value: valueOfOwnMember(workspace, member),
    isMadeHere: expressionsOf(member).some(isNew),
    uses: throughAliases([...new Set([...own, ...taken, ...inherited])]),
  };
}

const variableHolder = memoizedByNode((workspace, declaration: ts.Node): Holder | undefined => {
  const nameNode = (declaration as ts.VariableDeclaration).name;
  return {
    name: declaredName(declaration)!,
    declaration,
    nameNode,
    value: valueOf(workspace, declaration),
    isMadeHere: exportedNamesOf(declaration).length === 0 && isNew(aliasedBy(declaration)),
    uses: throughAliases(referencesTo(declaration)),
  };
}, undefined);

/** Whether a variable lasts longer than a frame of the engine that mentions it at `use`. */
function outlivesFrames(engine: Engine, declaration: ts.Node, use: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !ts.isVariableStatement(declaration.parent.parent))
    return false;
  const scope = enclosingFunction(declaration);
  if (!scope) return true;
  const isFrameLocal = engine.frames.some((frame) => contains(frame, declaration));
  return (
    !isFrameLocal &&
    runAround(use) !== runAround(declaration) &&
    engine.frames.some((frame) => contains(scope, frame))
  );
}

function fieldsOfOwner(owner: ts.Node): Member[] {
  const members = ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner) ? membersIn(owner) : [];
  return members.filter(
    ({ declaration }) => !ts.isFunctionLike(declaration) && !ts.isShorthandPropertyAssignment(declaration),
  );
}

function ownFieldsOf(workspace: Workspace, engine: Engine): Holder[] {
  const owners = isFunction(engine.node)
    ? engine.frames.map(({ parent }) => (ts.isPropertyAssignment(parent) ? parent.parent : parent))
    : [engine.node];
  return [...new Set(owners)].flatMap(fieldsOfOwner).map((member) => fieldHolder(workspace, engine, member));
}

/** A function that is handed to a scheduler may be one of many in a class, and has only the fields that it uses. */
function sharedFieldsOf(workspace: Workspace, engine: Engine): Holder[] {
  const member = ts.isExpression(engine.node) ? engine.node.parent : engine.node;
  const owner = ts.isObjectLiteralElement(member) ? member.parent : ts.findAncestor(member, ts.isClassLike);
  const code = ownCodeOf(workspace, engine);
  return (owner ? fieldsOfOwner(owner) : [])
    .filter(({ name }) => code.some((scope) => namesWithin(scope, name).length > 0))
    .map((field) => fieldHolder(workspace, engine, field, owner))
    .filter(({ uses }) => uses.some(containedBy(code)));
}

/** An engine's fields, and the closure and module variables of its file that it uses. */
export function holdersOf(workspace: Workspace, engine: Engine): Holder[] {
  const variables = ownCodeOf(workspace, engine)
    .flatMap((scope) => within(scope, 'identifiers').filter(isReference))
    .flatMap((use) => {
      const declaration = declarationOf(use);
      return declaration && outlivesFrames(engine, declaration, use) ? [declaration] : [];
    });
  return [
    ...(engine.dialect.facts.scheduler ? sharedFieldsOf : ownFieldsOf)(workspace, engine),
    ...[...new Set(variables)].flatMap((one) => variableHolder(workspace, one) ?? []),
  ];
}

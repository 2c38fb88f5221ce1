import ts from 'typescript';
import {
  accessOn,
  bindingOf,
  contains,
  declarationOf,
  declaredName,
  enclosingFunction,
  isConstant,
  isFunction,
  isReference,
  isThisAccess,
  membersIn,
  namesWithin,
  ownCodeOf,
  referencesTo,
  runAround,
  usagesOf,
  valueOf,
  valueOfOwnMember,
  within,
  type Engine,
  type Member,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';

/** A field or a variable that an engine can keep something in from one frame to the next. */
export interface Holder {
  readonly name: string;
  readonly declaration: ts.Node;
  readonly nameNode: ts.Node;
  readonly value: Value | undefined;
  /** The expressions that name it. */
  readonly uses: readonly ts.Node[];
}

/** After `const near = this.near`, the uses of `near` are the holder's. */
function throughAliases(uses: readonly ts.Node[]): ts.Node[] {
  return uses.flatMap((use) => {
    const alias = ts.isBindingElement(use) ? use : bindingOf(use);
    const isAlias =
      alias &&
      (alias === use || ts.isVariableDeclaration(alias)) &&
      isConstant(alias) &&
      enclosingFunction(alias);
    const references = isAlias ? referencesTo(alias) : [];
    // A copy of a number or an id is a read, and goes its own way from there.
    return references.some(accessOn) ? references : [use];
  });
}

function fieldHolder(workspace: Workspace, engine: Engine, member: Member): Holder {
  const { name, declaration, nameNode } = member;
  const isOwn = (node: ts.Node): boolean =>
    isThisAccess(node) ||
    (ts.isPropertyAccessExpression(node) &&
      ts.isIdentifier(node.expression) &&
      node.expression.text === engine.name);
  const own = namesWithin(engine.node, name).flatMap((one) =>
    isOwn(one.parent) && (one.parent as ts.PropertyAccessExpression).name === one ? [one.parent] : [],
  );
  const taken = namesWithin(engine.node, name).flatMap(({ parent }) =>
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
    uses: throughAliases([...new Set([...own, ...taken, ...inherited])]),
  };
}

function variableHolder(workspace: Workspace, declaration: ts.Node): Holder {
  const nameNode = (declaration as ts.VariableDeclaration).name;
  return {
    name: declaredName(declaration)!,
    declaration,
    nameNode,
    value: valueOf(workspace, declaration),
    uses: throughAliases(referencesTo(declaration)),
  };
}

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

/** An engine's fields, and the closure and module variables of its file that it uses. */
export function holdersOf(workspace: Workspace, engine: Engine): Holder[] {
  const owners = isFunction(engine.node)
    ? engine.frames.map(({ parent }) => (ts.isPropertyAssignment(parent) ? parent.parent : parent))
    : [engine.node];
  const members = [...new Set(owners)].flatMap((owner) =>
    ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner) ? membersIn(owner) : [],
  );
  const fields = members.filter(
    ({ declaration }) => !ts.isFunctionLike(declaration) && !ts.isShorthandPropertyAssignment(declaration),
  );
  const variables = ownCodeOf(workspace, engine)
    .flatMap((scope) => within(scope, 'identifiers').filter(isReference))
    .flatMap((use) => {
      const declaration = declarationOf(use);
      return declaration && outlivesFrames(engine, declaration, use) ? [declaration] : [];
    });
  return [
    ...fields.map((member) => fieldHolder(workspace, engine, member)),
    ...[...new Set(variables)].map((one) => variableHolder(workspace, one)),
  ];
}

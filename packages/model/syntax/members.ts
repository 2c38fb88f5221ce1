import ts from 'typescript';
import { cachedOnNode } from '../files/memo.ts';
import { declaredName, isFunction, isStatic, unwrap } from './nodes.ts';
import { within } from './outline.ts';

export type MemberOwner =
  ts.ClassLikeDeclaration | ts.ObjectLiteralExpression | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** A member of a class, object or type, however it is declared. */
export interface Member {
  readonly name: string;
  readonly isStatic: boolean;
  /** The member's own declaration, or else the first `this.name = …`. */
  readonly declaration: ts.Node;
  readonly nameNode: ts.Node;
  /** The right sides of every `this.name = …` in the owner. */
  readonly assigned: readonly ts.Expression[];
}

/** The member of a class or object in whose code `node` stands, and which gives `this` its meaning. */
export function memberAround(node: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(
    node,
    (outer) => (isFunction(outer) && !ts.isArrowFunction(outer)) || ts.isClassElement(outer),
  );
  return owner && ts.isPropertyAssignment(owner.parent) ? owner.parent : owner;
}

export function isThisAccess(node: ts.Node): node is ts.PropertyAccessExpression {
  return ts.isPropertyAccessExpression(node) && unwrap(node.expression).kind === ts.SyntaxKind.ThisKeyword;
}

function declarationsIn(owner: MemberOwner): readonly ts.Node[] {
  if (ts.isObjectLiteralExpression(owner)) return owner.properties;
  return [...owner.members].flatMap((member): ts.Node[] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters.filter((one) => ts.isParameterPropertyDeclaration(one, member))
      : [member],
  );
}

function keyOf(name: string, onClass: boolean): string {
  return `${onClass ? 'static' : 'own'} ${name}`;
}

const membersByKey = cachedOnNode((owner: MemberOwner): ReadonlyMap<string, Member> => {
  const members = new Map<string, Member & { assigned: ts.Expression[] }>();
  const add = (nameNode: ts.Node, name: string, declaration: ts.Node, onClass: boolean): ts.Expression[] => {
    const key = keyOf(name, onClass);
    const known = members.get(key);
    if (
      known &&
      !ts.isGetAccessor(declaration) &&
      !(isFunction(declaration) && !isFunction(known.declaration))
    )
      return known.assigned;
    const member = { name, isStatic: onClass, declaration, nameNode, assigned: [] };
    members.set(key, member);
    return member.assigned;
  };
  for (const declaration of declarationsIn(owner)) {
    const name = declaredName(declaration);
    if (name !== undefined)
      add((declaration as ts.NamedDeclaration).name!, name, declaration, isStatic(declaration));
  }
  for (const assignment of ts.isTypeLiteralNode(owner) ? [] : within(owner, 'assignments')) {
    const { left, right, operatorToken } = assignment;
    const around = isThisAccess(left) && memberAround(left);
    if (!around || around.parent !== owner) continue;
    const assigned = add(left.name, left.name.text, assignment, isStatic(around));
    if (ts.tokenToString(operatorToken.kind)?.match(/^(?:\?\?|\|\|)?=$/)) assigned.push(right);
  }
  return members;
});

/** In source order. A name stands once for the instance and once for the class; a getter wins over its setter. */
export const membersIn = cachedOnNode((owner: MemberOwner): readonly Member[] => [
  ...membersByKey(owner).values(),
]);

export function memberNamed(owner: MemberOwner, name: string, onClass = false): Member | undefined {
  return membersByKey(owner).get(keyOf(name, onClass));
}

/** The first right side of each `a.b = …` in a file, by `a.b`. */
const assignedByPath = cachedOnNode((tree: ts.SourceFile): ReadonlyMap<string, ts.Expression> => {
  const assigned = new Map<string, ts.Expression>();
  for (const { left, right } of within(tree, 'assignments').reverse()) {
    const target = unwrap(left);
    const owner = ts.isPropertyAccessExpression(target) && unwrap(target.expression);
    if (owner && ts.isIdentifier(owner)) assigned.set(`${owner.text}.${target.name.text}`, right);
  }
  return assigned;
});

/** The right side of `SomeClass.name = …` after the class. */
export function assignedToClass(owner: ts.ClassLikeDeclaration, name: string): ts.Expression | undefined {
  return owner.name && assignedByPath(owner.getSourceFile()).get(`${owner.name.text}.${name}`);
}

/** The expressions that give a member a value: its initialiser, then what is assigned to it. */
export function expressionsOf({ declaration, assigned }: Member): readonly ts.Expression[] {
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name, ...assigned];
  const initializer = (declaration as ts.PropertyDeclaration).initializer;
  return initializer ? [initializer, ...assigned] : assigned;
}

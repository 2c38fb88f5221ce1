import ts from 'typescript';
import { MAX_NESTING } from '../files/limits.ts';
import { firstIndex } from '../files/lists.ts';
import { cachedOnNode } from '../files/memo.ts';
import type { Access, Call, FunctionNode } from './node-types.ts';

/** A file's nodes by kind, in source order, from a single walk. Analyses read these and never walk again. */
export class Outline {
  /** Every identifier, property names too, by its text. */
  readonly names = new Map<string, ts.MemberName[]>();
  readonly identifiers: ts.MemberName[] = [];
  readonly calls: Call[] = [];
  readonly accesses: Access[] = [];
  readonly assignments: ts.BinaryExpression[] = [];
  readonly variables: ts.VariableDeclaration[] = [];
  readonly functions: FunctionNode[] = [];
  readonly classes: ts.ClassLikeDeclaration[] = [];
  readonly types: (ts.InterfaceDeclaration | ts.TypeAliasDeclaration)[] = [];
  readonly loops: (ts.ForOfStatement | ts.ForStatement)[] = [];
  readonly returns: ts.ReturnStatement[] = [];
  readonly suspensions: (ts.AwaitExpression | ts.YieldExpression)[] = [];
}

type NodeList = Exclude<keyof Outline, 'names'>;

const Kind = ts.SyntaxKind;
const KINDS: Partial<Record<NodeList, ts.SyntaxKind[]>> = {
  identifiers: [Kind.Identifier, Kind.PrivateIdentifier],
  calls: [Kind.CallExpression, Kind.NewExpression],
  accesses: [Kind.PropertyAccessExpression, Kind.ElementAccessExpression, Kind.BindingElement],
  assignments: [Kind.BinaryExpression],
  variables: [Kind.VariableDeclaration],
  functions: [
    Kind.FunctionDeclaration,
    Kind.FunctionExpression,
    Kind.ArrowFunction,
    Kind.MethodDeclaration,
    Kind.Constructor,
    Kind.GetAccessor,
    Kind.SetAccessor,
  ],
  classes: [Kind.ClassDeclaration, Kind.ClassExpression],
  types: [Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration],
  loops: [Kind.ForOfStatement, Kind.ForStatement],
  returns: [Kind.ReturnStatement],
  suspensions: [Kind.AwaitExpression, Kind.YieldExpression],
};

const LIST_OF_KIND = new Array<NodeList | undefined>(Kind.Count).fill(undefined);
for (const [list, kinds] of Object.entries(KINDS))
  for (const kind of kinds) LIST_OF_KIND[kind] = list as NodeList;

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

/** Throws a `RangeError` for a tree that nests past the limit. */
export const outlineOf = cachedOnNode((tree: ts.SourceFile): Outline => {
  const outline = new Outline();
  const { forEachChild } = ts;
  let parent: ts.Node = tree;
  let depth = 0;

  function visit(node: ts.Node): void {
    (node as { parent: ts.Node }).parent = parent;
    const list = LIST_OF_KIND[node.kind];
    if (list === 'identifiers') return addName(node as ts.MemberName);
    if (
      list &&
      (list !== 'assignments' || isAssignmentOperator((node as ts.BinaryExpression).operatorToken.kind))
    ) {
      (outline[list] as ts.Node[]).push(node);
    }
    if (++depth > MAX_NESTING) throw new RangeError('The code nests too deeply.');
    parent = node;
    forEachChild(node, visit);
    parent = node.parent;
    depth--;
  }

  function addName(name: ts.MemberName): void {
    outline.identifiers.push(name);
    const { text } = name;
    const known = outline.names.get(text);
    if (known) known.push(name);
    else outline.names.set(text, [name]);
  }

  forEachChild(tree, visit);
  return outline;
});

/** The items that lie in a range, out of a list in the order of their start. */
export function itemsWithin<Item>(
  items: readonly Item[],
  { pos, end }: ts.ReadonlyTextRange,
  nodeOf: (item: Item) => ts.Node,
): Item[] {
  const found: Item[] = [];
  for (let k = firstIndex(items, (item) => nodeOf(item).pos >= pos); k < items.length; k++) {
    const node = nodeOf(items[k]!);
    if (node.pos >= end) break;
    if (node.end <= end) found.push(items[k]!);
  }
  return found;
}

function slice<Node extends ts.Node>(nodes: readonly Node[], scope: ts.Node): Node[] {
  return itemsWithin(nodes, scope, (node) => node);
}

/** The nodes of one kind in `scope`, itself included, at any depth. */
export function within<List extends NodeList>(scope: ts.Node, list: List): Outline[List] {
  return slice<ts.Node>(outlineOf(scope.getSourceFile())[list], scope) as Outline[List];
}

/** The identifiers in `scope` that are spelled `name`. */
export function namesWithin(scope: ts.Node, name: string): ts.MemberName[] {
  return slice(outlineOf(scope.getSourceFile()).names.get(name) ?? [], scope);
}

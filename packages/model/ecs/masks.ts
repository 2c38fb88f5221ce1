import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import { unwrap } from '../syntax/nodes.ts';
import { originOfName } from '../values/origins.ts';

const MAX_CONSTANTS = 4;

const isUnion = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarToken;

/** The bits of `A | B`, also behind constants. Any other expression is its own one part. */
export function bitsOfMask(workspace: Workspace, mask: ts.Node, hops = 0): readonly ts.Node[] {
  const node = unwrap(mask);
  if (isUnion(node)) return [node.left, node.right].flatMap((side) => bitsOfMask(workspace, side, hops));
  const origin = ts.isIdentifier(node) && hops < MAX_CONSTANTS ? originOfName(workspace, node) : undefined;
  const given =
    origin && !isForeign(origin) && ts.isVariableDeclaration(origin) ? origin.initializer : undefined;
  return given && isUnion(unwrap(given)) ? bitsOfMask(workspace, given, hops + 1) : [mask];
}

import ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import type { Lineage } from '../vocabulary/values.ts';
import { valueOf } from './ask.ts';

export function heritageOf(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  keyword: ts.SyntaxKind,
): readonly ts.ExpressionWithTypeArguments[] {
  return node.heritageClauses?.find((clause) => clause.token === keyword)?.types ?? [];
}

export function extendedBy(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return heritageOf(node, ts.SyntaxKind.ExtendsKeyword)[0]?.expression;
}

export const lineageOf: (workspace: Workspace, node: ts.ClassLikeDeclaration) => Lineage = memoizedByNode(
  (workspace, node: ts.ClassLikeDeclaration): Lineage => {
    const extended = extendedBy(node);
    const base = extended && valueOf(workspace, extended);
    const baseClass = classNodeOf(base);
    if (!baseClass) return { classes: [node], base };
    const above = lineageOf(workspace, baseClass);
    return { classes: [node, ...above.classes.filter((one) => one !== node)], base: above.base };
  },
  { classes: [] },
);

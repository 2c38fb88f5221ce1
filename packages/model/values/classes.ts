import ts from 'typescript';
import { libraryType } from '../dialects/library.ts';
import { declareComponent } from '../ecs/components.ts';
import { roleOfClass } from '../ecs/roles.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { valueOf } from './evaluate.ts';
import { classNodeOf, type Value } from './value.ts';

export interface Lineage {
  /** The class, then its base classes, as far as the project declares them. */
  readonly classes: readonly ts.ClassLikeDeclaration[];
  /** What the last of them extends, when that is known and from elsewhere. */
  readonly base?: Value;
}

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

export function valueOfClass(workspace: Workspace, node: ts.ClassLikeDeclaration): Value {
  const role = roleOfClass(workspace, node);
  return role?.role === 'component'
    ? declareComponent(node, role.dialect, { schema: node })
    : { kind: 'class', node };
}

/** What `new type()` gives, or what the class means as a type. */
export function instanceOf(workspace: Workspace, type: Value | undefined, isNew = false): Value | undefined {
  if (type?.kind === 'component') return { kind: 'data', component: type.component, path: [] };
  if (type?.kind === 'library') return libraryType(workspace, type, []) ?? { kind: 'instance', of: type };
  if (type?.kind !== 'class' && type?.kind !== 'foreign') return undefined;
  const instance: Value = { kind: 'instance', of: type };
  const role = type.kind === 'class' ? roleOfClass(workspace, type.node) : undefined;
  if (role?.role === 'entity')
    return { kind: 'entity', dialect: role.dialect, type: instance, isOwned: isNew };
  return role?.role === 'world' ? { kind: 'world', dialect: role.dialect, type: instance } : instance;
}

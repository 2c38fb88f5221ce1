import type ts from 'typescript';
import { configAt } from '../config/load.ts';
import { ownDialect } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { pathOf } from '../syntax/nodes.ts';
import { extendedBy, lineageOf } from '../values/lineage.ts';
import type { ClassRole } from '../vocabulary/facts.ts';
import type { Dialect, Lineage } from '../vocabulary/values.ts';
import { nameOf } from './components.ts';
import { originalNameOf } from './wrappers.ts';

export interface Role {
  readonly role: ClassRole;
  readonly dialect: Dialect;
}

function configuredRole(workspace: Workspace, node: ts.Node, { classes }: Lineage): ClassRole | undefined {
  const { baseClasses } = configAt(workspace, pathOf(node));
  if (!baseClasses) return undefined;
  const top = classes.at(-1);
  const outside = top && extendedBy(top);
  const names = [...classes.map(nameOf), outside && originalNameOf(workspace, outside)];
  const roles = ['component', 'engine', 'entity'] as const;
  return roles.find((role) => baseClasses[role]?.some((name) => names.includes(name)));
}

/** Whether a class is a component, an engine, an entity or a world, and of which library. */
export const roleOfClass = memoizedByNode((workspace, node: ts.ClassLikeDeclaration): Role | undefined => {
  const lineage = lineageOf(workspace, node);
  const present = dialectsAround(workspace, node);
  const own = present.find(({ world }) => world) ?? ownDialect(workspace);
  const ask = (dialect: Dialect): ClassRole | undefined =>
    dialect.roleOf?.({ workspace, dialect, node, self: undefined }, lineage);
  const candidates =
    lineage.base?.kind === 'library' ? [lineage.base.dialect] : present.filter((one) => one !== own);
  for (const dialect of candidates) {
    const role = ask(dialect);
    if (role) return { role, dialect };
  }
  // Libraries without engine classes leave projects to write their own, in the hand-rolled way.
  const host = present.find((dialect) => dialect.facts.hasPlainEngines);
  const role = configuredRole(workspace, node, lineage) ?? (host && ask(own));
  return role && { role, dialect: role === 'component' ? own : (host ?? own) };
}, undefined);

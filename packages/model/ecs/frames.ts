import type ts from 'typescript';
import { ownDialect } from '../dialects/handed.ts';
import type { Workspace } from '../files/workspace.ts';
import { membersIn } from '../syntax/members.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import { isFunction } from '../syntax/nodes.ts';
import { valueOfOwnMember } from '../values/members.ts';
import type { Facts } from '../vocabulary/facts.ts';
import type { Dialect } from '../vocabulary/values.ts';

/** The methods that an engine's class can have. Where the library has no such class, projects write their own. */
export function engineFactsOf(
  workspace: Workspace,
  dialect: Dialect,
): Pick<Facts, 'frameMethods' | 'lifecycle'> {
  return (dialect.facts.hasPlainEngines ? ownDialect(workspace) : dialect).facts;
}

export function framesOf(
  workspace: Workspace,
  owner: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression,
  dialect: Dialect,
): FunctionNode[] {
  const names = engineFactsOf(workspace, dialect).frameMethods;
  return membersIn(owner).flatMap((member) => {
    const value = names.includes(member.name) ? valueOfOwnMember(workspace, member) : undefined;
    return value?.kind === 'function' && isFunction(value.node) ? [value.node] : [];
  });
}

import ts from 'typescript';
import { isLibraryWord } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, lastName, receiverOf } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { dialectOfValue } from '../vocabulary/value-kinds.ts';
import type { LibraryCall } from '../vocabulary/values.ts';
import { mayNameEcs } from './relevance.ts';
import { wrappersNamed } from './wrappers.ts';

export interface ResolvedCall extends LibraryCall {
  /** The key for the dialect's tables. */
  readonly name: string;
}

/** The call in the terms of a dialect's tables, if its callee belongs to a library. */
export function libraryCallAt(
  workspace: Workspace,
  node: Call,
  callee = valueOf(workspace, node.expression),
): ResolvedCall | undefined {
  const dialect = dialectOfValue(callee);
  if (!callee || !dialect) return undefined;
  const [name, self] =
    callee.kind === 'library' ? [callee.name, callee.self ?? callee] : [`${callee.kind}()`, callee];
  return {
    workspace,
    dialect,
    node,
    args: argumentsOf(node),
    self,
    name: ts.isNewExpression(node) ? `new ${name}` : name,
  };
}

/** A query that is called has a name of the project's choosing, as in `this.queries.movers(world)`. */
const QUERY_WORD = /quer(?:y|ies)/i;

function hasQueryWord(node: ts.Node): boolean {
  return ts.isMemberName(node) ? QUERY_WORD.test(node.text) : node.forEachChild(hasQueryWord) === true;
}

/** False only for a call that certainly is not a library's. */
export function mayBeLibraryCall(workspace: Workspace, node: Call): boolean {
  const name = lastName(node.expression);
  if (isLibraryWord(workspace, name)) return true;
  if (dialectsAround(workspace, node).some(({ world }) => world && wrappersNamed(world, name).length > 0))
    return true;
  return receiverOf(node) ? hasQueryWord(node.expression) : mayNameEcs(workspace, node.expression);
}

import ts from 'typescript';
import { operationAt } from '../../ecs/operations.ts';
import type { Workspace } from '../../files/workspace.ts';
import { hasSubclasses } from '../../project/mentions.ts';
import { assignedToClass, expressionsOf, memberNamed } from '../../syntax/members.ts';
import type { Call } from '../../syntax/node-types.ts';
import { argumentsOf, declaredName, isCall, isMemberAccess, lastName, unwrap } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import { extendedBy } from '../../values/lineage.ts';
import type { DataHandling, Definition, GivenValues, Watch } from '../../vocabulary/data-handling.ts';
import { entriesOf, isSchemaAltered, keysOf, knownCallAt } from '../schemas.ts';

/** `createEntity(A, { … }, B)`: each object belongs to the component before it. */
function valuesAt(workspace: Workspace, node: Call): GivenValues[] {
  const name = lastName(node.expression);
  const isListing =
    name === 'createEntity'
      ? knownCallAt(workspace, node)
      : name === 'addAll' && operationAt(workspace, node);
  const args = isListing ? argumentsOf(node) : [];
  return args.flatMap((values, k) =>
    k > 0 && valueOf(workspace, values)?.kind === 'object' ? [{ mention: args[k - 1]!, values }] : [],
  );
}

function keptFieldsOf(workspace: Workspace, { node }: Definition): ReadonlySet<string> | undefined {
  // The decorators of a class and of its relatives can fill one schema.
  if (!ts.isClassLike(node) || extendedBy(node) || hasSubclasses(workspace, node)) return undefined;
  const isOwn = ({ expression }: ts.Decorator): boolean =>
    valueOf(workspace, isCall(expression) ? expression.expression : expression)?.kind === 'library';
  if (isSchemaAltered(workspace, node) || ts.getDecorators(node)?.every(isOwn) === false) return undefined;
  const member = memberNamed(node, 'schema', true);
  const schema = assignedToClass(node, 'schema') ?? (member && (expressionsOf(member)[0] ?? member.nameNode));
  const listed = schema ? keysOf(entriesOf(workspace, schema)) : new Set<string>();
  const decorated = node.members.flatMap((one) =>
    ts.canHaveDecorators(one) && ts.getDecorators(one) ? (declaredName(one) ?? []) : [],
  );
  // With no field at all it may be a tag, or get its fields from a decorator that is called by hand.
  return listed && listed.size + decorated.length > 0 ? new Set([...listed, ...decorated]) : undefined;
}

/** `trackWrites` covers the clause before it. */
function watchesBefore(word: ts.Node): Watch[] {
  let link: ts.Node = word.parent;
  while (isMemberAccess(link)) link = unwrap(link.expression);
  const scope = ts.findAncestor(word, ts.isClassLike);
  return isCall(link) ? argumentsOf(link).map((mention) => ({ mention, scope })) : [];
}

export const becsyDataHandling: DataHandling = {
  valuesAt,
  keptFieldsOf,
  checksFields: true,
  watching: {
    evidence: /\btrackWrites\b/,
    watchesIn: (_workspace, tree) => namesWithin(tree, 'trackWrites').flatMap(watchesBefore),
    signalAt: (workspace, call) =>
      lastName(call.expression) === 'write' && operationAt(workspace, call)
        ? { mention: argumentsOf(call)[0], isBare: ts.isExpressionStatement(call.parent) }
        : undefined,
    // No edit is safe: the system may lack the right to write.
    advice: 'Get it with `write`.',
  },
};

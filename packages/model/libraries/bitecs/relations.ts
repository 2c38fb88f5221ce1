import ts from 'typescript';
import { foreignComponent } from '../../ecs/components.ts';
import { libraryCallAt } from '../../ecs/library-calls.ts';
import { operationAt } from '../../ecs/operations.ts';
import { asModifier, joinTerms, NO_TERMS, readTerms, UNKNOWN_TERMS, withPresence } from '../../ecs/terms.ts';
import { memoizedByNode } from '../../files/memo.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isForeign } from '../../names/imports.ts';
import { callTaking, isCall, unwrap, wrapped } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { originOfName } from '../../values/origins.ts';
import { usagesOf } from '../../values/usages.ts';
import type { Component, LibraryCall, Terms, Value } from '../../vocabulary/values.ts';

function isExport(value: Value | undefined, name: string): boolean {
  return value?.kind === 'library' && value.name === name;
}

/** What a prefab was given. Not complete if it also goes where it could be given more. */
const termsOfPrefab: (workspace: Workspace, variable: ts.Node) => Terms = memoizedByNode(
  (workspace, variable: ts.Node): Terms =>
    joinTerms(
      usagesOf(workspace, variable).map((usage) => {
        const isIndex = ts.isElementAccessExpression(wrapped(usage).parent);
        const taker = callTaking(usage);
        const call = taker && libraryCallAt(workspace, taker);
        if (!call) return isIndex ? NO_TERMS : UNKNOWN_TERMS;
        const operation = operationAt(workspace, call.node);
        const isGiven = operation?.kind === 'add' && operation.entity === wrapped(usage);
        return isGiven ? readTerms(call, call.args.slice(2, operation.values ? 3 : undefined)) : NO_TERMS;
      }),
    ),
  UNKNOWN_TERMS,
);

/** An instance starts with all that its prefab has, and may lose any of it and still match. */
function inheritedFrom(workspace: Workspace, prefab: ts.Expression): Terms {
  const name = unwrap(prefab);
  const variable = ts.isIdentifier(name) ? originOfName(workspace, name) : undefined;
  if (!variable || isForeign(variable) || !ts.isVariableDeclaration(variable)) return UNKNOWN_TERMS;
  const made = variable.initializer && unwrap(variable.initializer);
  if (!made || !isCall(made) || libraryCallAt(workspace, made)?.name !== 'addPrefab') return UNKNOWN_TERMS;
  const { terms, isComplete, atMost } = termsOfPrefab(workspace, variable);
  if (!isComplete && !atMost) return UNKNOWN_TERMS;
  return { ...UNKNOWN_TERMS, atMost: [...terms.map(({ component }) => component), ...(atMost ?? [])] };
}

/** `relation(target)`. A pair is a component, with the relation's store. */
export function pairOf(
  call: LibraryCall,
  relation: Value | undefined,
  target: ts.Expression | undefined,
): Value | undefined {
  const { workspace, dialect, node } = call;
  if (!target) return undefined;
  if (isExport(relation, 'IsA')) return { kind: 'terms', ...inheritedFrom(workspace, target) };
  const to = valueOf(workspace, target);
  const isAny = isExport(to, 'Wildcard') || (to?.kind === 'primitive' && to.text === '*');
  const asTerm = (component: Component): Value => ({
    kind: 'terms',
    terms: [{ component, presence: 'required', node, target }],
    isComplete: true,
  });
  if (isExport(relation, 'Wildcard')) return asTerm(foreignComponent('Wildcard', dialect, node));
  if (relation?.kind !== 'component') return undefined;
  // The library has listed the target, so the pair is there, and its store needs no watching.
  if (to?.kind === 'entity' && to.isTarget) return asTerm(relation.component);
  return { ...relation, target: isAny ? undefined : target };
}

/** `Not`. To rule out one pair of a relation leaves the others. */
export const noneOfComponents = asModifier((call): Value => {
  const { terms, isComplete } = readTerms(call, call.args);
  const whole = terms.filter(({ target }) => !target);
  return { kind: 'terms', ...withPresence({ terms: whole, isComplete }, 'excluded') };
});

import ts from 'typescript';
import { foreignComponent } from '../../ecs/components.ts';
import { aliasedBy } from '../../ecs/subjects.ts';
import { joinTerms, UNKNOWN_TERMS } from '../../ecs/terms.ts';
import { isForeign } from '../../names/imports.ts';
import { referencesTo } from '../../names/scopes.ts';
import { accessOn, assignmentTo, callTaking, returnedBy, textOf, unwrap } from '../../syntax/nodes.ts';
import { calleeOf } from '../../values/callers.ts';
import { originOfName } from '../../values/origins.ts';
import type { Terms, Use } from '../../vocabulary/values.ts';

const MAX_HOPS = 6;

/** The literal that an expression surely is, unchanged: itself, a variable's, or the one that a function returns. */
function sourceOf({ workspace }: Use, node: ts.Expression): ts.Expression | undefined {
  if (ts.isCallExpression(node)) {
    const callee = calleeOf(workspace, node);
    const [only, ...others] = callee ? returnedBy(callee) : [];
    return others.length === 0 ? only : undefined;
  }
  const origin = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  if (!origin || isForeign(origin)) return undefined;
  const mayGainKeys = (use: ts.Node): boolean =>
    assignmentTo(accessOn(use) ?? use) !== undefined || (use !== node && callTaking(use) !== undefined);
  return referencesTo(origin).some(mayGainKeys) ? undefined : aliasedBy(origin);
}

/** The components of an object that is added to a world: its keys, through spreads, prefabs and factories. */
export function keysOfObject(use: Use, expression: ts.Expression, hops = 0): Terms {
  const node = unwrap(expression);
  if (hops > MAX_HOPS) return UNKNOWN_TERMS;
  if (!ts.isObjectLiteralExpression(node)) {
    const source = sourceOf(use, node);
    return source ? keysOfObject(use, source, hops + 1) : UNKNOWN_TERMS;
  }
  return joinTerms(
    node.properties.map((property): Terms => {
      if (ts.isSpreadAssignment(property)) return keysOfObject(use, property.expression, hops + 1);
      const key = textOf(property.name);
      if (key === undefined) return UNKNOWN_TERMS;
      const component = foreignComponent(key, use.dialect, property.name);
      return { terms: [{ component, presence: 'required', node: property.name }], isComplete: true };
    }),
  );
}

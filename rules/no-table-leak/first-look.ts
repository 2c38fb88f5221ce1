import ts from 'typescript';
import {
  accessOn,
  declarationOf,
  isBlank,
  isGrowingMethod,
  lastName,
  namesWithin,
  referencesTo,
  unwrap,
  type Workspace,
} from '../../packages/model/index.ts';
import { actAt, type Act } from './acts.ts';
import { entitiesBehind } from './keys.ts';
import type { Table } from './tables.ts';

// To follow a table through the project is dear, and the code beside it mostly shows what it is for.

function actsBeside({ declaration, nameNode }: Table): Act[] {
  const home = ts.findAncestor(declaration, ts.isClassLike) ?? declaration.getSourceFile();
  const uses = ts.isVariableDeclaration(declaration)
    ? referencesTo(declaration)
    : namesWithin(home, nameNode.text).flatMap((name) =>
        ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : [],
      );
  return uses.filter((use) => accessOn(use)).map(actAt);
}

/** Whether a value may be a container in its turn, which could be given entities. */
function mayBeCell(value: ts.Expression): boolean {
  const node = unwrap(value);
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!variable) return isBlank(node) || ts.isArrayLiteralExpression(node);
  return referencesTo(variable).some((use) => {
    const access = accessOn(use);
    return access !== undefined && (lastName(access) === undefined || isGrowingMethod(lastName(access)));
  });
}

/** False for a list, and for a table that its own file fills under other keys. */
export function mayBeKeyedByEntity(workspace: Workspace, table: Table): boolean {
  const acts = actsBeside(table);
  if (acts.some(({ kind }) => kind === 'append')) return false;
  const puts = acts.filter((act) => act.kind === 'put');
  return (
    puts.length === 0 ||
    puts.some(({ key, value }) => (value && mayBeCell(value)) || entitiesBehind(workspace, key).length > 0)
  );
}

import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  declarationOf,
  isBlank,
  isGrowingMethod,
  lastName,
  namesWithin,
  referencesTo,
  unwrap,
  type Workspace,
} from '../../packages/model/index.ts';
import { actAt } from './acts.ts';
import { entitiesBehind } from './keys.ts';
import type { Table } from './tables.ts';

// To follow a table through the project is dear, and the code beside it mostly shows what it is for.

function usesBeside({ declaration, nameNode }: Table): readonly ts.Node[] {
  if (ts.isVariableDeclaration(declaration)) return referencesTo(declaration);
  const home = ts.findAncestor(declaration, ts.isClassLike) ?? declaration.getSourceFile();
  return namesWithin(home, nameNode.text).flatMap((name) =>
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : [],
  );
}

function isGivenNamedMember(use: ts.Node): boolean {
  const access = accessOn(use);
  return access !== undefined && ts.isPropertyAccessExpression(access) && assignmentTo(access) !== undefined;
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

/** False for a list, a record, and a table that its own file fills under other keys. */
export function mayBeKeyedByEntity(workspace: Workspace, table: Table): boolean {
  const uses = usesBeside(table).filter((use) => accessOn(use));
  if (table.form === 'object' && uses.some(isGivenNamedMember)) return false;
  const acts = uses.map(actAt);
  if (acts.some(({ kind }) => kind === 'append')) return false;
  const puts = acts.filter((act) => act.kind === 'put');
  return (
    puts.length === 0 ||
    puts.some(({ key, value }) => (value && mayBeCell(value)) || entitiesBehind(workspace, key).length > 0)
  );
}

import ts from 'typescript';
import {
  appendItem,
  fieldNamed,
  goesOnWhen,
  insertAt,
  isCall,
  isRepeatable,
  listAround,
  meansTheSameAt,
  replaceNode,
  spacingOf,
  testAt,
  unwrap,
  valueOf,
  wasFoundMissing,
  operationAt,
  wrapped,
  type Edit,
  type Workspace,
} from '../../packages/model/index.ts';
import { columnUsesAround } from './column-uses.ts';
import type { FalseProof } from './false-proofs.ts';
import { isOwn, type CarelessAdd } from './open-fields.ts';
import { writesOfCallers } from './other-code.ts';
import type { Column } from './slots.ts';

/** Data that was filled in before the add would be lost. */
function isWrittenFirst({ life, add }: CarelessAdd): boolean {
  return life
    .about(add.column!.component.id)
    .some(({ kind, node }) => kind !== 'add' && kind !== 'drop' && node.end <= add.node.pos);
}

/** Tells the library to zero the component as it adds it. */
export function resetOnAdd(workspace: Workspace, careless: CarelessAdd): Edit[] | undefined {
  const { origin: call, column } = careless.add;
  if (!isOwn(careless.add) || !isCall(call) || isWrittenFirst(careless)) return undefined;
  if (careless.life.bindings.some(ts.isParameter) && mayBeFilledByCallers(workspace, careless))
    return undefined;
  const argument = column!.component.dialect.facts.leftovers?.resetArgumentOf(workspace, call);
  return argument === undefined ? undefined : [appendItem(call.arguments!, call, argument)];
}

function mayBeFilledByCallers(workspace: Workspace, { life, add }: CarelessAdd): boolean {
  const { component } = add.column!;
  const columns = columnUsesAround(workspace, component.node).columns.get(component.id) ?? [];
  return columns.some((column) =>
    writesOfCallers(workspace, life, column, life.on(column, 'set', 'update')).includes(true),
  );
}

function holdsNumbers(workspace: Workspace, { component, path }: Column): boolean {
  const declaration = fieldNamed(workspace, component, path)?.declaration;
  if (!declaration || !ts.isPropertyAssignment(declaration)) return false;
  const { initializer } = declaration;
  if (ts.isAsExpression(initializer) && ts.isArrayTypeNode(initializer.type))
    return initializer.type.elementType.kind === ts.SyntaxKind.NumberKeyword;
  const store = valueOf(workspace, unwrap(initializer));
  return (
    store?.kind === 'library' ||
    (store?.kind === 'instance' &&
      store.of.kind === 'foreign' &&
      /^(?:Float|Int|Uint)\w+Array$/.test(store.of.name))
  );
}

/** Zeroes the open fields right after the add. An entity that may have had the component all along must keep its data. */
export function zeroAfterAdd(workspace: Workspace, careless: CarelessAdd): Edit[] | undefined {
  const { life, add, fields } = careless;
  const operation = add.node === add.origin ? operationAt(workspace, add.node) : undefined;
  const statement = add.node.parent;
  if (
    !operation ||
    !ts.isExpressionStatement(statement) ||
    !listAround(statement) ||
    isWrittenFirst(careless)
  )
    return undefined;
  const { component } = add.column!;
  const mention = operation.components.find((one) => one.component.id === component.id)!.node;
  const isFirstTime = life.isNew || wasFoundMissing(workspace, operation.entity, component, add.node);
  const canBeNamed = [mention, operation.entity].every(
    (one) => isRepeatable(one) && meansTheSameAt(statement, one),
  );
  if (
    !isFirstTime ||
    !canBeNamed ||
    !fields.every(({ column }) => holdsNumbers(workspace, column) && /^[\w$]+$/.test(column.path))
  )
    return undefined;
  const spacing = spacingOf(statement);
  const end = statement.end > add.node.end ? ';' : '';
  const before = end === '' && spacing === ' ' ? '; ' : spacing;
  const writes = fields.map(
    ({ column }) => `${before}${mention.getText()}.${column.path}[${operation.entity.getText()}] = 0${end}`,
  );
  return [insertAt(statement, statement.end, writes.join(''))];
}

/** Makes the read give zero for an entity without the component. */
export function askForComponent(
  workspace: Workspace,
  { slot, isForUndefined }: FalseProof,
): Edit[] | undefined {
  const { node, entity, dialect } = slot.operation;
  if (isForUndefined || !holdsNumbers(workspace, slot.column)) return undefined;
  const test = testAt(workspace, node, { dialect, use: node, entity, component: slot.column.component });
  if (!test) return undefined;
  const { parent } = node;
  const isWholeTest =
    ts.isIfStatement(parent) ||
    (ts.isBinaryExpression(parent) &&
      goesOnWhen(parent) === true &&
      ts.isIfStatement(wrapped(parent).parent));
  const choice = `${test.holds} ? ${node.getText()} : 0`;
  // At the start of a statement, a bracket could continue the line before.
  if (ts.findAncestor(node, ts.isExpressionStatement)?.getStart() === node.getStart()) return undefined;
  const text = isWholeTest
    ? `${test.holds} && ${node.getText()}`
    : ts.isVariableDeclaration(parent)
      ? choice
      : `(${choice})`;
  return [...test.edits, replaceNode(node, text)];
}

import ts from 'typescript';
import {
  aliasedBy,
  argumentFor,
  callOf,
  callTaking,
  declarationOf,
  declaredTypeOf,
  dialectsAround,
  graphAround,
  groupedBy,
  idOf,
  insertAt,
  isCall,
  isFunction,
  isGlobalCall,
  isMemberAccess,
  isRedefined,
  isTestFile,
  pathOf,
  referencesToFunction,
  sourcesOf,
  subjectKey,
  unwrap,
  valueOf,
  within,
  type Dialect,
  type Edit,
  type Workspace,
} from '../../packages/model/index.ts';

/** The places in one function where raw storage is indexed by the same whole entity. */
export interface PackedIndex {
  readonly dialect: Dialect;
  readonly accesses: readonly ts.ElementAccessExpression[];
}

/** Aliases and calls in a row. */
const MAX_STEPS = 6;

type Test = (workspace: Workspace, node: ts.Node, dialect: Dialect, level: number) => boolean;

/** For a parameter: whether it has callers, and each passes something that fits. */
function isAlwaysPassed(fits: Test, ...[workspace, parameter, dialect, level]: Parameters<Test>): boolean {
  if (!ts.isParameter(parameter) || !isFunction(parameter.parent) || level >= MAX_STEPS) return false;
  const passed = referencesToFunction(workspace, parameter.parent, 'project')
    .filter((reference) => !isTestFile(workspace, pathOf(reference)))
    .map((reference) => callOf(reference) && argumentFor(parameter, callOf(reference)!));
  return (
    passed.length > 0 && passed.every((one) => one !== undefined && fits(workspace, one, dialect, level + 1))
  );
}

const isStore: Test = (workspace, expression, dialect, level) => {
  const node = unwrap(expression);
  const value = valueOf(workspace, node);
  if (value?.kind === 'library') return dialect.dataHandling!.packing!.stores.test(value.name);
  if (ts.isPropertyAccessExpression(node)) return isStore(workspace, node.expression, dialect, level);
  if (ts.isBindingElement(node)) return isStore(workspace, node.parent.parent, dialect, level);
  const source = ts.isIdentifier(node) ? declarationOf(node) : aliasedBy(node);
  if (source) return level < MAX_STEPS && isStore(workspace, source, dialect, level + 1);
  return isAlwaysPassed(isStore, workspace, node, dialect, level);
};

/** A variable's value is that of any of its sources, so each is asked by itself. */
const isPacked: Test = (workspace, expression, dialect, level) => {
  const node = unwrap(expression);
  const isEach = (options: readonly ts.Node[] | undefined): boolean =>
    level < MAX_STEPS &&
    !!options?.length &&
    options.every((one) => isPacked(workspace, one, dialect, level + 1));
  if (ts.isConditionalExpression(node)) return isEach([node.whenTrue, node.whenFalse]);
  if (isCall(node) && isGlobalCall(workspace, node, 'Number')) return isEach(node.arguments);
  const variable = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (variable && isRedefined(variable)) return isEach(sourcesOf(variable, node));
  const isTyped = variable && declaredTypeOf(workspace, variable)?.kind === 'entity';
  const isCallback = variable && callTaking(variable.parent);
  if (
    variable &&
    ts.isParameter(variable) &&
    !isTyped &&
    !isCallback &&
    isAlwaysPassed(isPacked, workspace, variable, dialect, level)
  )
    return true;
  const value = valueOf(workspace, node);
  if (value?.kind !== 'entity' || value.dialect !== dialect || value.isId) return false;
  // A number that only some callers fill with an entity is not known to be one.
  return !(variable && ts.isParameter(variable) && variable.type && !isTyped);
};

export function packedIndexesIn(workspace: Workspace, tree: ts.SourceFile): PackedIndex[] {
  const dialect = dialectsAround(workspace, tree).find(({ dataHandling }) => dataHandling?.packing);
  if (!dialect) return [];
  const accesses = within(tree, 'accesses')
    .filter(ts.isElementAccessExpression)
    .filter(
      ({ argumentExpression: index, expression }) =>
        !ts.isLiteralExpression(index) &&
        isStore(workspace, expression, dialect, 0) &&
        isPacked(workspace, index, dialect, 0),
    );
  const groups = groupedBy(
    accesses,
    (access) => `${idOf(graphAround(access).owner)} ${subjectKey(workspace, access.argumentExpression)}`,
  );
  return [...groups.values()].map((group) => ({ dialect, accesses: group }));
}

/** Unpacks each index, where its type is sure to allow that. */
export function unpack(workspace: Workspace, { dialect, accesses }: PackedIndex): Edit[] | undefined {
  const edits = accesses.map(({ argumentExpression: index }) => {
    const isPlain = ts.isIdentifier(index) || isMemberAccess(index) || ts.isNonNullExpression(index);
    const variable = ts.isIdentifier(unwrap(index))
      ? declarationOf(unwrap(index) as ts.Identifier)
      : undefined;
    const isNumber = variable && declaredTypeOf(workspace, variable)?.kind === 'primitive';
    return isPlain && !isNumber
      ? insertAt(index, index.end, dialect.dataHandling!.packing!.index)
      : undefined;
  });
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

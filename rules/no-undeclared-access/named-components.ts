import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  callOf,
  declarationFor,
  declarationOf,
  enclosingFunction,
  hasUsage,
  isConstant,
  isGrowingMethod,
  isMemberAccess,
  joinTerms,
  lastName,
  listVisitedBy,
  NO_TERMS,
  readTerms,
  UNKNOWN_TERMS,
  memoizedByNode,
  unwrap,
  valueOf,
  type Terms,
  type Use,
} from '../../packages/model/index.ts';
import { gatheredBy, sourceOf, type Run, type Source } from './run.ts';
import { settledTruthOf } from './settled-tests.ts';

const MAX_DEPTH = 8;

/** Whether an expression means the same for every engine and in every run. */
function isFixed(expression: ts.Node): boolean {
  const node = unwrap(expression);
  if (isMemberAccess(node)) return lastName(node) !== undefined && isFixed(node.expression);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (!declaration) return ts.isCallExpression(node) || ts.isClassExpression(node);
  if (ts.isVariableDeclaration(declaration) && !isConstant(declaration)) return false;
  return ts.isClassLike(declaration) || !enclosingFunction(declaration) || ts.isBindingElement(declaration);
}

const isChangedLater = memoizedByNode((workspace, list: ts.Node): boolean => {
  const changes = (usage: ts.Node): boolean => {
    const member = accessOn(usage);
    if (!member) return false;
    const method = callOf(member) && lastName(member);
    return isGrowingMethod(method) || method === 'splice' || assignmentTo(member) !== undefined;
  };
  const declaration = declarationFor(list);
  return declaration !== list && hasUsage(workspace, declaration, changes);
}, true);

function read(use: Use, given: Source, depth: number): Terms {
  const { workspace } = use;
  const isSpread = given.node && ts.isSpreadElement(given.node);
  const source = sourceOf(workspace, isSpread ? given.node.expression : given.node, given.run);
  const { node, run } = source;
  if (!node || ts.isObjectLiteralExpression(node)) return NO_TERMS;
  if (depth > MAX_DEPTH) return UNKNOWN_TERMS;
  const all = (sources: readonly Source[]): Terms =>
    joinTerms(sources.map((one) => read(use, one, depth + 1)));
  const each = (nodes: readonly ts.Node[]): Terms => all(nodes.map((one) => ({ node: one, run })));

  if (ts.isArrayLiteralExpression(node))
    return isChangedLater(workspace, node) ? UNKNOWN_TERMS : each(node.elements);
  if (ts.isConditionalExpression(node) && run) {
    const truth = settledTruthOf(workspace, node.condition, run);
    if (truth !== undefined) return each([truth ? node.whenTrue : node.whenFalse]);
    return run.isShared ? UNKNOWN_TERMS : each([node.whenTrue, node.whenFalse]);
  }
  const gathered = gatheredBy(source);
  if (gathered) return all(gathered);
  const list = ts.isIdentifier(node) ? listVisitedBy(node) : undefined;
  if (list) return each([list]);
  const value = isFixed(node) ? valueOf(workspace, node) : undefined;
  if (value?.kind === 'collection') {
    const literal = value.items?.[0]?.parent;
    return literal ? each([literal]) : UNKNOWN_TERMS;
  }
  // A name from another package may be a list as well as a component.
  return !value || (isSpread && value.kind === 'foreign') ? UNKNOWN_TERMS : readTerms(use, [node]);
}

/** The components that arguments name in one run. */
export function componentsNamed(use: Use, nodes: readonly ts.Node[], run: Run | undefined): Terms {
  return joinTerms(nodes.map((node) => read(use, { node, run }, 0)));
}

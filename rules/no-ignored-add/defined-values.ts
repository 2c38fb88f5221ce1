import ts from 'typescript';
import {
  aliasedBy,
  calleeOf,
  goesOnWhen,
  isMemberAccess,
  isNullish,
  lastName,
  returnedBy,
  subjectOf,
  unwrap,
  type Workspace,
} from '../../packages/model/index.ts';

const MAX_HOPS = 4;
const SEARCH = /^(?:find|findLast|get|at|pop|shift)$/;

/** Where components are properties, one that holds `undefined` is not there. `null` is a value like any other. */
export function mayBeUndefined(workspace: Workspace, expression: ts.Node, hops = 0): boolean {
  const node = unwrap(expression);
  const mayBe = (part: ts.Node): boolean => mayBeUndefined(workspace, part, hops + 1);
  if (isNullish(node)) return node.kind !== ts.SyntaxKind.NullKeyword;
  if (hops > MAX_HOPS || ts.isOptionalChain(node) || isMemberAccess(node) || ts.isAwaitExpression(node))
    return true;
  if (ts.isConditionalExpression(node)) return mayBe(node.whenTrue) || mayBe(node.whenFalse);
  if (ts.isBinaryExpression(node)) {
    const goesOn = goesOnWhen(node);
    return goesOn !== undefined && (mayBe(node.right) || (goesOn && mayBe(node.left)));
  }
  if (ts.isCallExpression(node)) {
    const callee = calleeOf(workspace, node);
    return callee ? returnedBy(callee).some(mayBe) : SEARCH.test(lastName(node.expression) ?? '');
  }
  if (!ts.isIdentifier(node)) return false;
  const source = subjectOf(workspace, node);
  if (ts.isParameter(source))
    return !source.initializer && (!source.type || !!source.questionToken || ts.isUnionTypeNode(source.type));
  if (ts.isPropertyAccessExpression(source)) return !isConstantName(source.name.text);
  const value = aliasedBy(source);
  return value ? mayBe(value) : !isConstantName(node.text);
}

function isConstantName(name: string): boolean {
  return /^[A-Z][A-Z\d_]+$/.test(name);
}

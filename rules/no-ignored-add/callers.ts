import ts from 'typescript';
import {
  accessesOn,
  callOf,
  declarationFor,
  declaredName,
  hasUnseenUsers,
  isTestFile,
  lineageOf,
  pathOf,
  referencesToFunction,
  type Call,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

/** Every call of a function, if nothing else can run it. */
export function allCallsOf(workspace: Workspace, fn: FunctionNode): Call[] | undefined {
  const declaration = declarationFor(fn);
  const name = declaredName(declaration);
  const { parent } = declaration;
  if (name === undefined || ts.isObjectLiteralExpression(parent)) return undefined;
  const isMethod = ts.isClassLike(parent);
  if (hasUnseenUsers(workspace, isMethod ? parent : declaration)) return undefined;
  const mentions = isMethod
    ? [
        ...accessesOn(workspace, fn, lineageOf(workspace, parent).classes, name),
        ...referencesToFunction(workspace, fn, 'file'),
      ]
    : referencesToFunction(workspace, fn, 'project');
  const calls = mentions.filter((one) => !isTestFile(workspace, pathOf(one))).map(callOf);
  return calls.every((call) => call !== undefined) ? calls : undefined;
}

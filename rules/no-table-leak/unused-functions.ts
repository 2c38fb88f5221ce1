import ts from 'typescript';
import {
  callTaking,
  contains,
  declarationFor,
  engineAround,
  engineFactsOf,
  exportedNamesOf,
  exportsOf,
  extendedBy,
  hasUnseenUsers,
  hasUsage,
  isAssignment,
  lineageOf,
  memoizedByNode,
  nameNodeOf,
  operationsIn,
  pathOf,
  projectRootOf,
  runAround,
  textIndexOf,
  textOf,
  isTestFile,
  isLibrary,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { mentionsOfFunction } from './mentions.ts';

/** Whether a name stands in a template or in a string, through which a member can be reached unseen. */
export function mayBeSpelledElsewhere(workspace: Workspace, place: ts.Node, name: string): boolean {
  const root = projectRootOf(workspace, pathOf(place));
  return textIndexOf(workspace, root)
    .mentioning(name)
    .some(
      (path) =>
        /\.(?:vue|svelte)$/.test(path) ||
        [`['${name}']`, `["${name}"]`].some((key) => workspace.text(path)?.includes(key)),
    );
}

/** A file that no other draws on is where the program starts, or is only a piece of one. */
function isWiredIn(workspace: Workspace, tree: ts.SourceFile): boolean {
  const isElsewhere = (usage: ts.Node): boolean =>
    usage.getSourceFile() !== tree && !isTestFile(workspace, pathOf(usage));
  return [...exportsOf(tree).namesOf.keys()].some((one) => hasUsage(workspace, one, isElsewhere));
}

function mayBeCalledFromOutside(workspace: Workspace, fn: FunctionNode): boolean {
  const declaration = declarationFor(fn);
  const name = textOf(nameNodeOf(declaration)) ?? '';
  const owner = declaration.parent;
  if (isAssignment(declaration)) return true;
  if (!ts.isClassLike(owner) && !ts.isObjectLiteralExpression(owner))
    return (
      hasUnseenUsers(workspace, declaration) ||
      (exportedNamesOf(declaration).length > 0 && !isWiredIn(workspace, fn.getSourceFile()))
    );
  if (mayBeSpelledElsewhere(workspace, fn, name) || isLibrary(workspace, pathOf(fn))) return true;
  if (!ts.isClassLike(owner))
    return (
      !ts.isReturnStatement(owner.parent) &&
      (callTaking(owner) !== undefined || !ts.isVariableDeclaration(owner.parent))
    );
  const engine = engineAround(workspace, fn);
  if (engine && engineFactsOf(workspace, engine.dialect).lifecycle.includes(name)) return true;
  const isDecorated = ts.canHaveDecorators(declaration) && ts.getDecorators(declaration) !== undefined;
  const hasOutsideBase = extendedBy(lineageOf(workspace, owner).classes.at(-1) ?? owner) !== undefined;
  return isDecorated || hasOutsideBase || hasUnseenUsers(workspace, declarationFor(owner));
}

const isUnused: (workspace: Workspace, fn: FunctionNode) => boolean = memoizedByNode(
  (workspace, fn: FunctionNode): boolean => {
    const mentions = ts.isConstructorDeclaration(fn) ? undefined : mentionsOfFunction(workspace, fn);
    if (!mentions || engineAround(workspace, fn)?.frames.includes(fn)) return false;
    if (mentions.some(({ node }) => !contains(fn, node) && !unusedFunctionAround(workspace, node)))
      return false;
    // Where the destruction is taken to happen, so is the clean-up beside it.
    if (operationsIn(workspace, fn).some(({ kind }) => kind === 'destroy')) return false;
    return !mayBeCalledFromOutside(workspace, fn);
  },
  false,
);

/** The function around a node, if nothing that runs can call it. */
export function unusedFunctionAround(workspace: Workspace, node: ts.Node): FunctionNode | undefined {
  const run = runAround(node);
  return run && isUnused(workspace, run) ? run : undefined;
}

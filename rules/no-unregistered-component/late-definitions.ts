import type ts from 'typescript';
import {
  callOf,
  catalogOfProject,
  declarationFor,
  dialectsAround,
  exportedNamesOf,
  isTestFile,
  libraryCallAt,
  mayBeLibraryCall,
  projectRootOf,
  referencesToFunction,
  runAround,
  runsLeadingTo,
  startsLater,
  valueOf,
  within,
  type Component,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';

function runsOnlyInFrames(workspace: Workspace, node: ts.Node, firstFrame: string): boolean {
  const runs = runsLeadingTo(workspace, node);
  const isLate = (fn: FunctionNode): boolean =>
    exportedNamesOf(declarationFor(fn)).includes(firstFrame) || startsLater(workspace, fn);
  const isCalledOnLoad = (fn: FunctionNode): boolean =>
    referencesToFunction(workspace, fn, 'project').some((mention) => callOf(mention) && !runAround(mention));
  return runs.some(isLate) && !runs.some(isCalledOnLoad);
}

/** The definitions that run when the world takes no more. */
export function lateDefinitionsIn(workspace: Workspace, tree: ts.SourceFile): Component[] {
  const canApply = dialectsAround(workspace, tree).some(({ misuses }) => misuses?.definitions);
  if (!canApply || isTestFile(workspace, tree.fileName)) return [];
  return within(tree, 'calls').flatMap((node) => {
    const run = runAround(node);
    const call = run && mayBeLibraryCall(workspace, node) ? libraryCallAt(workspace, node) : undefined;
    const facts = call?.dialect.misuses?.definitions;
    const made = call && facts?.isSealed(call) ? valueOf(workspace, node) : undefined;
    if (!run || made?.kind !== 'component' || made.component.label === undefined) return [];
    // A name that the world knows only looks its component up.
    const isKnown = (): boolean =>
      catalogOfProject(workspace, projectRootOf(workspace, tree.fileName)).components.some(
        (other) => other.label === made.component.label && !runAround(other.node),
      );
    return runsOnlyInFrames(workspace, node, facts!.firstFrame) && !isKnown() ? [made.component] : [];
  });
}

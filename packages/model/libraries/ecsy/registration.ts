import ts from 'typescript';
import { memoized } from '../../files/memo.ts';
import { directoryOf } from '../../files/paths.ts';
import { isTestFile, projectRootOf } from '../../files/project.ts';
import { isOlder, toolAt, versionAt, type Version } from '../../files/versions.ts';
import { treesMatching } from '../../project/mentions.ts';
import { isThisAccess } from '../../syntax/members.ts';
import { argumentsOf, assignmentTo, callOf, lastName, pathOf, receiverOf } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import type { Registration, Use } from '../../vocabulary/values.ts';

const NEWEST = /^(?:\*|latest|)$/;

/** Whether the project's version is sure to be this one or later. A fork may be of any age. */
function isAtLeast({ workspace, node }: Use, oldest: Version): boolean {
  const directory = directoryOf(pathOf(node));
  const version = versionAt(workspace, directory, 'ecsy');
  return version
    ? !isOlder(version, oldest)
    : NEWEST.test(toolAt(workspace, directory, 'ecsy')?.version ?? '');
}

const REGISTERS = /\bregisterComponent\b/;

/** Whether a file takes components out of engines' queries, or puts its own `addComponent` in the library's place. */
function intercepts(tree: ts.SourceFile): boolean {
  const readsQueries = namesWithin(tree, 'queries').some(
    ({ parent }) =>
      ts.isBindingElement(parent) ||
      (ts.isPropertyAccessExpression(parent) && !isThisAccess(parent) && !assignmentTo(parent)),
  );
  const adds = [...namesWithin(tree, 'addComponent'), ...namesWithin(tree, 'entityAddComponent')];
  return readsQueries || adds.some(({ parent }) => !callOf(parent));
}

/** A project may bring back what old versions did by themselves. */
const registersOnDemand = memoized(
  (workspace, root: string): boolean =>
    treesMatching(workspace, root, REGISTERS).some((tree) => {
      const registersUnnamed = namesWithin(tree, 'registerComponent').some(({ parent }) => {
        const call = callOf(parent);
        const [type] = call ? argumentsOf(call) : [];
        return !type || valueOf(workspace, type)?.kind !== 'component';
      });
      return !isTestFile(workspace, tree.fileName) && registersUnnamed && intercepts(tree);
    }),
  true,
);

const LOOKS =
  /^(?:get(?:Mutable|Removed)?Component|has(?:Removed)?Component|has(?:All|Any)Components|removeComponent)$/;

export const ecsyRegistration: Registration = {
  isNeeded: (use) =>
    isAtLeast(use, [0, 3, 0]) &&
    !registersOnDemand(use.workspace, projectRootOf(use.workspace, pathOf(use.node))),
  effectOf({ node }, position) {
    const method = (position === 0 && receiverOf(node) && lastName(node.expression)) || '';
    if (method === 'registerComponent') return 'registers';
    if (method === 'addComponent') return 'throws';
    return LOOKS.test(method) ? 'nothing' : undefined;
  },
  effectOfTerm: (use) => (isAtLeast(use, [0, 4, 0]) ? 'throws' : 'nothing'),
  engineMethod: 'registerSystem',
  method: 'registerComponent',
  advice: 'Call `registerComponent({component})` on the world, before its systems are registered',
};

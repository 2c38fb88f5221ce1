import { libraryCallAt, type ResolvedCall } from '../../ecs/library-calls.ts';
import { memoized } from '../../files/memo.ts';
import { directoryOf } from '../../files/paths.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { isOlder, toolAt, versionAt, type Version } from '../../files/versions.ts';
import type { Workspace } from '../../files/workspace.ts';
import { truthOf } from '../../flow/comparisons.ts';
import type { Call } from '../../syntax/node-types.ts';
import { pathOf } from '../../syntax/nodes.ts';
import type { Leftovers } from '../../vocabulary/facts.ts';
import { hasVersionedIds } from './components.ts';
import { callsOfExport, isFromLegacyEntry, takesComponentFirst } from './entry-points.ts';

// `removeEntity` never clears data. In 0.3, `addComponent` and `removeComponent` take a flag that
// does. In 0.4, and its legacy entry, nothing does.

const FLAG = 3;

/** Before this release an add resets unless told not to, and a removal only if told. Since, it is the other way round. */
const WITH_RESET_ON_REMOVAL: Version = [0, 3, 37];
const EXPORT_SINCE_THEN = /\b(?:entityExists|setRemovedRecycleThreshold)\b[^;]{0,500}?['"]bitecs['"]/;
const ADMITS_LATER = /^[~^]/;
const FORK = /[/#]/;

/** The call that resets by default. Unknown for a fork, or a range that admits both kinds. */
const resetterIn = memoized((workspace, directory: string): string | undefined => {
  const version = versionAt(workspace, directory, 'bitecs');
  const asked = toolAt(workspace, directory, 'bitecs')?.version ?? '';
  if (version ? !isOlder(version, WITH_RESET_ON_REMOVAL) : !FORK.test(asked)) return 'removeComponent';
  if (version && !ADMITS_LATER.test(asked)) return 'addComponent';
  const index = textIndexOf(workspace, projectRootOf(workspace, `${directory}/package.json`));
  return index.matchingCode(EXPORT_SINCE_THEN).size > 0 ? 'removeComponent' : undefined;
}, undefined);

function takesFlag(call: ResolvedCall): boolean {
  return /^(?:add|remove)Component$/.test(call.name) && takesComponentFirst(call) && !isFromLegacyEntry(call);
}

const RECYCLES_BY_HAND = /\benableManualEntityRecycling\b/;
const FLUSHES = /\bflushRemovedEntities\b/;

/** An id with a version comes back as another number. One that waits for a flush may never come back. */
const reusesIds = memoized((workspace, root: string): boolean => {
  const isCalled = (name: string, files: RegExp): boolean =>
    callsOfExport(workspace, root, name, files).length > 0;
  return (
    !hasVersionedIds(workspace, root) &&
    (!isCalled('enableManualEntityRecycling', RECYCLES_BY_HAND) || isCalled('flushRemovedEntities', FLUSHES))
  );
}, false);

function areLeftBy(workspace: Workspace, node: Call): boolean {
  const call = libraryCallAt(workspace, node);
  if (!call) return false;
  if (call.name === 'removeEntity') return reusesIds(workspace, projectRootOf(workspace, pathOf(node)));
  if (!takesFlag(call)) return true;
  const flag = call.args[FLAG];
  if (flag) return truthOf(flag) === false;
  const resetter = resetterIn(workspace, directoryOf(pathOf(node)));
  return resetter !== undefined && resetter !== call.name;
}

function areWipedBy(workspace: Workspace, node: Call): boolean {
  const call = libraryCallAt(workspace, node);
  if (!call || !takesFlag(call)) return false;
  const flag = call.args[FLAG];
  return flag ? truthOf(flag) === true : resetterIn(workspace, directoryOf(pathOf(node))) === call.name;
}

export const leftovers: Leftovers = {
  areLeftBy,
  areWipedBy,
  areWantedBy(workspace, node) {
    const call = libraryCallAt(workspace, node);
    return call !== undefined && takesFlag(call) && call.args.length > FLAG;
  },
  resetArgumentOf(workspace, node) {
    const call = libraryCallAt(workspace, node);
    return call && takesFlag(call) && call.args.length === FLAG ? 'true' : undefined;
  },
};

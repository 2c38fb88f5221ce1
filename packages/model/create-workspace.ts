import { handedDetours } from './dialects/detours.ts';
import { handDialects } from './dialects/handed.ts';
import type { Host } from './files/host.ts';
import { importedVersions } from './files/versions.ts';
import { Workspace } from './files/workspace.ts';
import { evaluateMember } from './interpreter/accesses.ts';
import { evaluate } from './interpreter/expressions.ts';
import { evaluateType } from './interpreter/types.ts';
import { allDialects } from './libraries/all.ts';
import { detours, versionInImports } from './names/library-users.ts';
import { handInterpreter } from './values/ask.ts';

/** A workspace that knows every library. `folders` serve as project roots for files with no marker above them. */
export function createWorkspace(host: Host, folders: readonly string[] = []): Workspace {
  const workspace = new Workspace(host, folders);
  handDialects(workspace, allDialects);
  handedDetours.hand(workspace, detours);
  importedVersions.hand(workspace, versionInImports);
  handInterpreter(workspace, { valueOf: evaluate, valueOfType: evaluateType, valueOfMember: evaluateMember });
  return workspace;
}

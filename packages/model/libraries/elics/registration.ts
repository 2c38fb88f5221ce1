import { entryOf } from '../../dialects/handed.ts';
import { directoryOf } from '../../files/paths.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { isOlder, versionAt } from '../../files/versions.ts';
import { worldsOfProject } from '../../project/live-code.ts';
import { lastName, pathOf, receiverOf } from '../../syntax/nodes.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import type { Unregistered } from '../../vocabulary/declarations.ts';
import type { Registration, Use } from '../../vocabulary/values.ts';

/** The first `addComponent` registers a component, and so does a query. Until then it has no mask and no storage. */
const EFFECTS: Readonly<Record<string, Unregistered>> = {
  registerComponent: 'registers',
  addComponent: 'registers',
  hasComponent: 'throws',
  setValue: 'throws',
  getVectorView: 'throws',
  getValue: 'nothing',
  removeComponent: 'nothing',
};

/** The registry finds components by their labels, and IWSDK asks it for those that a level's file names. */
const FINDS_BY_LABEL = /ComponentRegistry\b|\bloadLevel\b|\.glxf\b/;

function isNeeded({ workspace, node }: Use): boolean {
  const version = versionAt(workspace, directoryOf(pathOf(node)), 'elics');
  const root = projectRootOf(workspace, pathOf(node));
  return (
    !(version && isOlder(version, [3, 3, 0])) &&
    textIndexOf(workspace, root).matchingCode(FINDS_BY_LABEL).size === 0 &&
    worldsOfProject(workspace, root).every((call) => namesWithin(call, 'level').length === 0)
  );
}

export const elicsRegistration: Registration = {
  isNeeded,
  effectOf({ workspace, node }, position) {
    const receiver = position === 0 ? receiverOf(node) : undefined;
    const effect = receiver && entryOf(EFFECTS, lastName(node.expression) ?? '');
    // The world's own `hasComponent` asks whether it is registered.
    return effect === 'throws' && valueOf(workspace, receiver!)?.kind === 'world' ? undefined : effect;
  },
  method: 'registerComponent',
  advice: 'Call `registerComponent({component})` on the world when it is made',
};

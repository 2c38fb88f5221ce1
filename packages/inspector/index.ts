import { reject } from '../../runtime/errors.ts';
import { World } from '../../runtime/index.ts';
import type { InspectorOptions } from './options.ts';
import { Session } from './state/session.ts';
import { Panel } from './ui/panel.ts';

export type { InspectorOptions } from './options.ts';

/** A mounted panel. */
export interface Inspector {
  /** Removes the panel, and lets a paused world go on. Harmless if repeated. Disposing the world does it too. */
  unmount(): void;
}

/** Shows a live panel on `world` in the page. The game keeps its own loop. */
export function mountInspector(world: World, options: InspectorOptions = {}): Inspector {
  const subject = 'mountInspector';
  const { parent, historyMegabytes = 0 } = options;
  if (!(world instanceof World)) reject('invalid-argument', subject, 'a world', world);
  if (typeof document === 'undefined')
    reject('invalid-argument', subject, 'a page with a document', undefined);
  if (parent !== undefined && typeof parent?.append !== 'function')
    reject('invalid-argument', `${subject}'s parent`, 'an element', parent);
  if (!(historyMegabytes >= 0)) reject('invalid-argument', 'historyMegabytes', '0 or more', historyMegabytes);
  const panel = new Panel(new Session(world, options), options);
  return { unmount: () => panel.unmount() };
}

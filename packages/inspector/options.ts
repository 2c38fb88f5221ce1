import type { LoadOptions, SaveOptions } from '../../runtime/index.ts';

export interface InspectorOptions {
  /** The element to put the panel in. Without it, the panel floats over the right edge of the page. */
  readonly parent?: Element;
  /** Begins as a small button. */
  readonly collapsed?: boolean;
  /** The `KeyboardEvent.code` that opens and closes the panel, or `false`. The default is `'Backquote'`. */
  readonly hotkey?: string | false;
  /** The most memory that rewinding may use. The default is 64, and 0 switches it off. */
  readonly historyMegabytes?: number;
  /** What to pass to `world.save`. With a `migrate`, give the current `version`, or a rewind would be migrated. */
  readonly saveOptions?: SaveOptions;
  /** What to pass to `world.load`. A world with implementors needs `implementor` to be rewound. */
  readonly loadOptions?: LoadOptions;
  /** Calls `world.update(0)` after an edit or a rewind while paused, so that the picture follows the data. */
  readonly redraw?: boolean;
}

export type Feature = 'completions' | 'hovers' | 'diagnostics' | 'codeActions' | 'inlayHints';

/** What all loads of the plugin in one project share. Other copies and versions read it, so its shape is fixed. */
export interface Settings {
  /** The latest config of each load, by the name that it was loaded under. */
  readonly configs: Map<string, unknown>;
  /** The first load answers for all of them. */
  isServed: boolean;
}

const KEY = Symbol.for('tenet-ecs/ts-plugin');

export function settingsOf(project: object): Settings {
  return ((project as { [KEY]?: Settings })[KEY] ??= { configs: new Map(), isServed: false });
}

/** Any load can switch a feature off: an editor does so for what its language server shows. */
export function isEnabled({ configs }: Settings, feature: Feature): boolean {
  return [...configs.values()].every(
    (config) => (config as Record<Feature, unknown> | null)?.[feature] !== false,
  );
}

/** Which features are on. The keys are those of the tsserver plugin, and `lenses`. */
export type Settings = Readonly<Record<keyof typeof DEFAULT_SETTINGS, boolean>>;

export const DEFAULT_SETTINGS = {
  completions: true,
  hovers: true,
  diagnostics: true,
  codeActions: true,
  inlayHints: true,
  lenses: true,
};

/** `settings` with the keys that `given` has as booleans. Clients send other servers' keys too. */
export function withChanges(settings: Settings, given: unknown): Settings {
  const changes = Object.entries(given ?? {}).filter(
    ([key, value]) => Object.hasOwn(settings, key) && typeof value === 'boolean',
  );
  return { ...settings, ...Object.fromEntries(changes) };
}

/** The name under which a tsconfig lists the plugin. tsserver then loads it once, not once for each. */
export const PLUGIN = 'tenet-ecs/ts-plugin';

/** The plugin does the one thing that the server cannot: merge completions into TypeScript's own list. */
export const LEFT_TO_SERVER = { hovers: false, diagnostics: false, codeActions: false, inlayHints: false };

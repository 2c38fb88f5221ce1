import type { CompilerConfig } from './compiler-configs.ts';
import { isNative, type Survey } from './survey.ts';

const OLDEST_TYPESCRIPT = 5.9;

export const WITHOUT_EDITOR_PLUGIN = 'For editor help, use the VS Code extension or `tenet lsp --stdio`.';

/** Why the tsserver plugin is not the way into this project's editor, if it is not. */
export function obstacleToEditorPlugin(
  { typescript }: Survey,
  configs: readonly CompilerConfig[],
): string | undefined {
  if (!typescript)
    return "The project has no TypeScript of its own, and an editor's does not look in it for plugins.";
  if (isNative(typescript)) return 'TypeScript 7 loads no editor plugins.';
  if (typescript.isAlias) {
    return 'Editors find no tsserver in a TypeScript that is installed under an alias.';
  }
  if ((typescript.release ?? OLDEST_TYPESCRIPT) < OLDEST_TYPESCRIPT && typescript.folder) {
    return `The editor plugin needs TypeScript ${OLDEST_TYPESCRIPT} or 6.`;
  }
  return configs.length === 0
    ? 'There is no tsconfig.json or jsconfig.json to list the editor plugin in.'
    : undefined;
}

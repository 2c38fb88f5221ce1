import { joinPath } from '../../model/index.ts';
import { findUp } from '../files/places.ts';
import { parseSettings } from './json.ts';
import type { Survey } from './survey.ts';

/** The setting that names the TypeScript for VS Code to run, and its later name. */
export const TSDK_KEYS = ['typescript.tsdk', 'js/ts.tsdk.path'] as const;

/** Where the project's VS Code settings are or would be, and whether they choose a TypeScript. */
export function editorSettingsOf({ workspace, root }: Survey): { path: string; choosesTypeScript: boolean } {
  // In a home folder, .vscode holds the editor's extensions and no settings.
  const path = findUp(root, ['.vscode/settings.json']) ?? joinPath(root, '.vscode/settings.json');
  const settings = parseSettings(path, workspace.text(path) ?? '');
  return { path, choosesTypeScript: TSDK_KEYS.some((key) => key in settings) };
}

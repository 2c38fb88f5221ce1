import { workspace } from 'vscode';
import { DEFAULT_SETTINGS, withChanges, type Settings } from '../language-server/protocol.ts';
import { runningTypeScript } from './typescript.ts';

/** The user's settings, and what the editor knows of TypeScript. */
export function serverSettings(): Settings {
  const chosen = withChanges(DEFAULT_SETTINGS, workspace.getConfiguration().get('tenet'));
  return { ...chosen, besideTypeScript: runningTypeScript() !== 'none' };
}

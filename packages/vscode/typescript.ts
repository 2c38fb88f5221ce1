import { extensions, workspace, type TextDocument } from 'vscode';
import { LEFT_TO_SERVER, PLUGIN } from './plugin-config.ts';

const BUILT_IN = 'vscode.typescript-language-features';

const NATIVE = [
  'typescriptteam.vscode-typescript',
  'typescriptteam.vscode-typescript-nightly',
  'typescriptteam.native-preview',
];

interface BuiltIn {
  getAPI(version: 0): { configurePlugin(name: string, config: object): void } | undefined;
}

function prefersNative(): boolean {
  const [current, former] = ['js/ts', 'typescript'].map((section) => {
    const values = workspace.getConfiguration(section).inspect<boolean>('experimental.useTsgo');
    return values?.workspaceValue ?? values?.globalValue;
  });
  return current ?? former ?? false;
}

/** VS Code has no way to ask, so this repeats the test by which its own extension stands down. */
export function runningTypeScript(): 'tsserver' | 'native' | 'none' {
  if (prefersNative() && NATIVE.some((id) => extensions.getExtension(id))) return 'native';
  return extensions.getExtension(BUILT_IN) ? 'tsserver' : 'none';
}

/** Whether a document's completions come from the plugin. */
export function isServedByPlugin({ languageId }: TextDocument): boolean {
  return runningTypeScript() === 'tsserver' && /^(?:java|type)script/.test(languageId);
}

export async function configurePlugin(): Promise<void> {
  const builtIn = await extensions.getExtension<BuiltIn | undefined>(BUILT_IN)?.activate();
  builtIn?.getAPI(0)?.configurePlugin(PLUGIN, {
    completions: workspace.getConfiguration('tenet').get('completions'),
    ...LEFT_TO_SERVER,
  });
}

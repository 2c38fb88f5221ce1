import { ancestorsOf, directoryOf, joinPath, manifestIn, relativePath } from '../../model/index.ts';
import { shown } from '../files/places.ts';
import { compilerConfigsOf, type CompilerConfig } from '../setup/compiler-configs.ts';
import { editorSettingsOf, TSDK_KEYS } from '../setup/editor-settings.ts';
import { withAdded } from '../setup/json.ts';
import { obstacleToEditorPlugin, WITHOUT_EDITOR_PLUGIN } from '../setup/editor-plugin.ts';
import { EDITOR_PLUGIN, type Survey } from '../setup/survey.ts';
import { editOrManual, withSnippet, type Step } from './step.ts';

function listPlugin({ workspace }: Survey, config: CompilerConfig, hasLinter: boolean): Step {
  const { path, hasPlugin, inheritedPlugins } = config;
  if (hasPlugin) return { kind: 'done', text: `${shown(path)} already lists the editor plugin.` };
  // The linter's editor extension shows the findings already.
  const entry = { name: EDITOR_PLUGIN, ...(hasLinter ? { diagnostics: false } : {}) };
  return editOrManual(
    path,
    withAdded(workspace.text(path)!, ['compilerOptions', 'plugins'], [...inheritedPlugins, entry]),
    `lists the editor plugin${hasLinter ? ', leaving findings to the linter' : ''}`,
    withSnippet(`Add this to compilerOptions.plugins in ${shown(path)}:`, JSON.stringify(entry)),
  );
}

/** VS Code's own TypeScript does not look in the project for plugins. */
function chooseTypeScript(survey: Survey): Step {
  const { workspace, root } = survey;
  const { path, choosesTypeScript } = editorSettingsOf(survey);
  if (choosesTypeScript) return { kind: 'done', text: `${shown(path)} already chooses a TypeScript.` };
  const folders = [...ancestorsOf(root)].map((folder) => joinPath(folder, 'node_modules/typescript'));
  const installed = folders.find((folder) => manifestIn(workspace, folder)) ?? folders[0]!;
  const tsdk = relativePath(directoryOf(directoryOf(path)), `${installed}/lib`);
  const chosen = withAdded(workspace.text(path) ?? '', [TSDK_KEYS[0]], tsdk);
  return editOrManual(
    path,
    chosen && (withAdded(chosen, ['typescript.enablePromptUseWorkspaceTsdk'], true) ?? chosen),
    "has VS Code offer the project's TypeScript, which loads the plugin",
    withSnippet(`Add this to ${shown(path)}:`, `"${TSDK_KEYS[0]}": ${JSON.stringify(tsdk)}`),
  );
}

export function planEditor(survey: Survey, hasLinter: boolean): Step[] {
  const configs = compilerConfigsOf(survey);
  const obstacle = obstacleToEditorPlugin(survey, configs);
  if (obstacle) return [{ kind: 'note', text: `${obstacle} ${WITHOUT_EDITOR_PLUGIN}` }];
  return [...configs.map((config) => listPlugin(survey, config, hasLinter)), chooseTypeScript(survey)];
}

import type ts from 'typescript';
import { lendCompiler } from './compiler/lending.ts';
import type * as Service from './service.ts';
import { settingsOf } from './settings.ts';

// This file runs before there is a compiler, so it may import only types from the rest of Tenet.

function loadService(): typeof Service {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- tsserver cannot wait for `import()`.
  return require('./service.ts') as typeof Service;
}

/** What tsserver calls, once for each project and each name under which it loads the plugin. */
export default function init({ typescript }: { typescript: typeof ts }): ts.server.PluginModule {
  let configure: ((config: unknown) => void) | undefined;
  return {
    create(info) {
      const { project, languageService, config } = info;
      // The server that answers while a project loads sees one file at a time.
      if (project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic)
        return languageService;
      const name = String(config?.name);
      const settings = settingsOf(project);
      settings.configs.set(name, config);
      configure = (changed) => {
        settings.configs.set(name, changed);
        project.refreshDiagnostics();
      };
      if (settings.isServed) return languageService;
      try {
        lendCompiler(typescript);
        const decorated = loadService().decorate(info, settings);
        settings.isServed = true;
        return decorated;
      } catch (error) {
        project.projectService.logger.info(`Tenet failed to start: ${(error as Error).stack}`);
        return languageService;
      }
    },
    onConfigurationChanged: (config: unknown) => configure?.(config),
  };
}

import { createRequire } from 'node:module';
import type ts from 'typescript';
import { LEFT_TO_SERVER, PLUGIN } from './plugin-config.ts';

const init = createRequire(import.meta.url)(PLUGIN) as ts.server.PluginModuleFactory;

/** tsserver can start before the extension configures it, and must not repeat the server even then. */
const initQuietly: ts.server.PluginModuleFactory = (modules) => {
  const plugin = init(modules);
  return {
    ...plugin,
    create: (info) => plugin.create({ ...info, config: { ...info.config, ...LEFT_TO_SERVER } }),
  };
};

export default initQuietly;

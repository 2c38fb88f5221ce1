import type ts from 'typescript';

/** The factory that tsserver calls. List `tenet-ecs/ts-plugin` under `plugins` in tsconfig.json. */
declare const init: ts.server.PluginModuleFactory;
export = init;

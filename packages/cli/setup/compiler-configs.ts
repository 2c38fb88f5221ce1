import ts from 'typescript';
import { directoryOf, isInside, normalizePath } from '../../model/index.ts';
import { findUp } from '../files/places.ts';
import { parseSettings } from './json.ts';
import { EDITOR_PLUGIN, type Survey } from './survey.ts';

export interface CompilerConfig {
  readonly path: string;
  readonly hasPlugin: boolean;
  /** Plugins that come from `extends`. A list of its own would replace them. */
  readonly inheritedPlugins: readonly unknown[];
}

/** The configs under which an editor opens the project's files: the nearest, or those that it only refers to. */
export function compilerConfigsOf({ workspace, root }: Survey): CompilerConfig[] {
  const read = (path: string, isReferred: boolean): CompilerConfig[] => {
    const text = workspace.text(path);
    if (text === undefined) return [];
    const json = parseSettings(path, text);
    const hasOwn = (json.compilerOptions as { plugins?: unknown } | null | undefined)?.plugins !== undefined;
    const isSolution = Array.isArray(json.files) && json.files.length === 0 && json.include === undefined;
    const host = { ...ts.sys, readDirectory: () => [] };
    const parsed = ts.parseJsonConfigFileContent(json, host, directoryOf(path), undefined, path);
    const referred = (parsed.projectReferences ?? [])
      .map((reference) => normalizePath(ts.resolveProjectReferencePath(reference)))
      .filter((other) => isInside(root, other));
    if (isSolution && !isReferred) return referred.flatMap((other) => read(other, true));
    const plugins = [parsed.options.plugins ?? []].flat() as (ts.PluginImport | null)[];
    const hasPlugin = plugins.some((plugin) => plugin?.name === EDITOR_PLUGIN);
    return [{ path, hasPlugin, inheritedPlugins: hasOwn ? [] : plugins }];
  };
  const nearest = findUp(root, ['tsconfig.json', 'jsconfig.json']);
  return nearest ? read(nearest, false) : [];
}

import { isIgnored, skipNoticeOf } from '../../rules/index.ts';
import { catalogOfFile, isSourcePath, type Workspace } from '../model/index.ts';
import { shown } from './files/places.ts';
import { counted } from './terminal.ts';

export interface Recognised {
  readonly components: number;
  readonly engines: number;
  readonly queries: number;
  readonly libraries: readonly string[];
}

export function recognisedIn(workspace: Workspace, paths: readonly string[]): Recognised {
  const catalogs = paths.map((path) => catalogOfFile(workspace, path));
  const components = catalogs.flatMap((catalog) => catalog.components);
  const engines = catalogs.flatMap((catalog) => catalog.engines).filter(({ isBase }) => !isBase);
  const views = catalogs.flatMap((catalog) => catalog.views);
  const libraries = new Set([...components, ...engines, ...views].map(({ dialect }) => dialect.name));
  return {
    components: components.length,
    engines: engines.length,
    queries: views.length,
    libraries: [...libraries].sort(),
  };
}

export function describeRecognised({ components, engines, queries, libraries }: Recognised): string {
  const counts = `${counted(components, 'component')}, ${counted(engines, 'engine')} and ${counted(queries, 'query', 'queries')}`;
  return libraries.length > 0 ? `${counts} (${libraries.join(', ')})` : counts;
}

/** Why a selected file cannot be checked, if it cannot. */
export function skipNoticeFor(workspace: Workspace, path: string): string | undefined {
  if (isIgnored(workspace, path)) return undefined;
  if (!isSourcePath(path)) return `Tenet skipped ${shown(path)}: it is not JavaScript or TypeScript.`;
  if (workspace.text(path) === undefined) return `Tenet skipped ${shown(path)}: it cannot be read.`;
  return skipNoticeOf(workspace, path)?.replace(path, () => shown(path));
}

import { parse } from 'jsonc-parser';
import { directoryOf, joinPath } from '../../files/paths.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isRelative } from '../source-files.ts';
import { entriesOf, folderAlias, longestFirst, patternAlias, type ImportSettings } from './alias.ts';
import type { ConfigFile } from './config-files.ts';

const INLINE_MAP = /<!--[^]*?-->|<script\b[^>]*\btype\s*=\s*["']?importmap[^>]*>([^]*?)<\/script/g;

/** The import maps of a page, of Deno's config, or of a file of their own. */
export function importMapSettings(workspace: Workspace, { path }: ConfigFile): ImportSettings {
  const text = workspace.text(path) ?? '';
  const isPage = path.endsWith('.html');
  if (isPage && !text.includes('importmap')) return { aliases: [] };
  const directory = directoryOf(path);
  const aliases = (isPage ? Array.from(text.matchAll(INLINE_MAP), (match) => match[1] ?? '') : [text])
    .flatMap((map) => entriesOf((parse(map) as { imports?: unknown } | null | undefined)?.imports))
    .flatMap(([name, written]) => {
      if (typeof written !== 'string') return [];
      const target = isRelative(written) ? joinPath(directory, written) : written;
      // Deno lets a package's subpaths through as well.
      const isFolder = name.endsWith('/') || /^(?:npm|jsr):/.test(target);
      return isFolder ? folderAlias(name, target) : patternAlias(name, target);
    });
  return { aliases: longestFirst(aliases), roots: [directory] };
}

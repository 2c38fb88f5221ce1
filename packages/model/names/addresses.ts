import { dialectOfModule, libraryNamesOf } from '../dialects/handed.ts';
import type { Workspace } from '../files/workspace.ts';

/** An import of a known library. */
export interface LibraryImport {
  /** As an ordinary import would spell it: `bitecs` or `bitecs/legacy`. */
  readonly specifier: string;
  /** The version or range that the import asks for. */
  readonly version?: string;
}

/** What stands before a package's name at esm.sh, unpkg, jsDelivr, Skypack, JSPM and their like. */
const CDN = /^(?:https?:)?\/\/[^/]+\/(?:(?:v\d+|stable|pin|-|npm|x|ajax\/libs|gh\/[^/]+)\/)*(?:npm:|\*)?/;
/** Every name on JSR has a scope, which the same package lacks on npm. */
const JSR = /^(?:jsr:\/?|https:\/\/(?:jsr\.io|[^/]+\/jsr)\/)/;
const INSTALLED = /^npm:\/?|^(?:.*\/)?(?:node|web)_modules\/(?:\.vite\/deps\/)?/;
const PACKAGE = /^((?:@[^/@]+\/)?[^/@]+)(?:@v?([^/]+))?(.*)/;

const BUILD_PART =
  /^(?:dist|build|lib|src|core|runtime|index|\+?esm|[cm]js|umd|es\d*|esnext|denonext|mode=.*|v?\d.*)$/;
const FILE_NAME =
  /^(.+?)(?:[-@.]v?(\d+\.\d+(?:\.\d+)?))?((?:[.-](?:min|module|modern|esm?|cjs|umd|bundle|prod|dev|development))*)(?:\.[cm]?[jt]s)?$/i;

/** The library that a file or folder is named after, as `ecsy.module.js` and `bitecs-0.3.40` are. */
export function libraryNamedBy(
  workspace: Workspace,
  fileName: string,
): (LibraryImport & { readonly isBuild: boolean }) | undefined {
  const [, stem = '', version, suffixes] = FILE_NAME.exec(fileName) ?? [];
  const specifier = libraryNamesOf(workspace).byStem.get(stem.toLowerCase());
  return specifier === undefined ? undefined : { specifier, version, isBuild: !!(version ?? suffixes) };
}

/** The entry that a path inside a package belongs to: `/legacy` for `/dist/legacy/index.mjs`. */
export function entryAt(workspace: Workspace, subpath: string): string {
  return subpath
    .split('/')
    .map((part) => part.replace(/\..*/, ''))
    .filter((part) => part !== '' && !BUILD_PART.test(part) && !libraryNamedBy(workspace, part))
    .map((part) => `/${part}`)
    .join('');
}

/** The library at a URL, after `npm:` or `jsr:`, or at a path into node_modules. */
export function libraryAtAddress(workspace: Workspace, address: string): LibraryImport | undefined {
  const start = [JSR, INSTALLED, CDN].find((one) => one.test(address));
  if (!start) return undefined;
  const rest = address.replace(/[?#&].*/, '').replace(start, '');
  const [, name = '', version, subpath = ''] = PACKAGE.exec(rest) ?? [];
  const entry = entryAt(workspace, subpath);
  const names = start === JSR ? [name, name.replace(/^@[^/]+\//, '')] : [name];
  const specifier = names
    .map((one) => one.toLowerCase() + entry)
    .find((one) => dialectOfModule(workspace, one));
  if (specifier !== undefined) {
    const asked = version?.replace(/%5e/i, '^') ?? /^\/v?(\d[\d.]*)\//.exec(subpath)?.[1];
    return { specifier, version: asked };
  }
  const isOneFile = (start === CDN || subpath === '') && /\.[cm]?js$/.test(rest);
  return isOneFile ? libraryNamedBy(workspace, rest.slice(rest.lastIndexOf('/') + 1)) : undefined;
}

import { dependencyRangesOf, findPackage, manifestIn } from '../files/manifest.ts';
import { ancestorsOf, directoryOf, relativePath } from '../files/paths.ts';
import { projectRootOf, sourcePathsOf } from '../files/project.ts';
import { steady } from '../files/steady.ts';
import { memoized } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { aliasTargets } from './aliases/settings.ts';
import { splitSpecifier } from './packages.ts';

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[a-z\d][\w.-]*$/;
const ADDRESS = /^(?:[a-z]+:|\/\/)/;
const ASSET =
  /\?|\.(?:json|s?css|less|html|svg|png|jpe?g|gif|webp|gl(?:b|tf|sl)|wgsl|vert|frag|mp[34]|ogg|wav|wasm)$/;
const OWN_PACKAGE = /^(?:workspace|file|link|portal):/;

/** The names of a project's folders and files, without extensions. */
const stemsOf = steady(
  (workspace, root): ReadonlySet<string> =>
    new Set(
      sourcePathsOf(workspace, root).flatMap((path) =>
        relativePath(root, path)
          .replace(/\.\w+$/, '')
          .split('/'),
      ),
    ),
  new Set<string>(),
);

const isOthers = memoized((workspace, key: string): boolean => {
  const [directory = '', specifier = ''] = key.split('\0');
  const [name] = splitSpecifier(specifier);
  const targets = aliasTargets(workspace, directory, specifier);
  if (targets.some((target) => ADDRESS.test(target) || target.includes('/node_modules/'))) return true;
  if (!PACKAGE_NAME.test(name)) return false;
  const declared = [...ancestorsOf(directory)].map((one) => dependencyRangesOf(manifestIn(workspace, one)));
  const range = declared.find((ranges) => Object.hasOwn(ranges, name))?.[name];
  const folder = findPackage(workspace, directory, name);
  if (folder) return folder.includes('/node_modules/');
  if (range !== undefined) return !OWN_PACKAGE.test(String(range));
  // A package can come along with another. An alias is told from it by naming something of the project.
  const stems = stemsOf(workspace, projectRootOf(workspace, `${directory}/index.ts`));
  const words = specifier.replace(/^@|\.\w+$/g, '').split('/');
  return !stems.has(words[0]!) && !stems.has(words.at(-1)!);
}, true);

const NODE_MODULE =
  /^(?:node:|(?:assert|buffer|child_process|crypto|events|fs|https?|module|net|os|path|perf_hooks|process|readline|stream|timers|url|util|vm|worker_threads|zlib)(?:\/|$))/;

/** For an import that leads to no source file: whether it should have, being neither a third party's nor an asset. */
export function isUnresolved(workspace: Workspace, from: string, specifier: string): boolean {
  if (ADDRESS.test(specifier) || ASSET.test(specifier) || NODE_MODULE.test(specifier)) return false;
  if (specifier.includes('/node_modules/')) return false;
  return specifier.startsWith('.') || !isOthers(workspace, `${directoryOf(from)}\0${specifier}`);
}

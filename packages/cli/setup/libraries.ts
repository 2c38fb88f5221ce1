import {
  allDialects,
  dependenciesOf,
  dialectsOfProject,
  joinPath,
  manifestIn,
  projectRootOf,
  sourcePathsBelow,
  type Dialect,
} from '../../model/index.ts';
import { PACKAGE_NAME, type Survey } from './survey.ts';

/** The libraries that the code uses, or, before there is any such code, those in package.json. */
export function librariesOf({ workspace, root }: Pick<Survey, 'workspace' | 'root'>): Dialect[] {
  const paths = [joinPath(root, 'package.json'), ...sourcePathsBelow(workspace, root)];
  const roots = new Set(paths.map((path) => projectRootOf(workspace, path)));
  const used = new Set([...roots].flatMap((one) => dialectsOfProject(workspace, one)));
  if (used.size > 0) return [...used];
  const manifest = manifestIn(workspace, root);
  // Every user depends on this package, whichever library the game is written on.
  return dependenciesOf(manifest)
    .filter((name) => name !== PACKAGE_NAME)
    .flatMap((name) => {
      const range = String(manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name]);
      const fits = ({ modules, fitsVersion }: Dialect): boolean =>
        `${modules[0]}/`.startsWith(`${name}/`) && (!fitsVersion || !!fitsVersion(range));
      return allDialects.find(fits) ?? [];
    });
}

import {
  allDialects,
  CONFIG_FILE,
  isInside,
  isSourcePath,
  joinPath,
  memoized,
  projectRootOf,
} from '../../model/index.ts';

const PROJECT_FILES = ['package.json', CONFIG_FILE, 'tsconfig.json', 'jsconfig.json'];

/**
 * Whether a file is the user's own code, in a place worth searching for an ECS. A stray script can lie
 * in a folder of any size, such as a home folder, so it must show an ECS by itself.
 */
export const isServed = memoized((workspace, path: string): boolean => {
  if (!isSourcePath(path) || path.includes('/node_modules/')) return false;
  const root = projectRootOf(workspace, path);
  return (
    workspace.folders.some((folder) => isInside(folder, path)) ||
    PROJECT_FILES.some((name) => workspace.text(joinPath(root, name)) !== undefined) ||
    allDialects.some(({ evidence }) => evidence.test(workspace.text(path) ?? ''))
  );
}, false);

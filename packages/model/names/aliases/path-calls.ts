import type ts from 'typescript';
import { directoryOf, isAbsolute, joinPath, normalizePath } from '../../files/paths.ts';
import type { Call } from '../../syntax/node-types.ts';
import { lastName, pathOf, receiverOf } from '../../syntax/nodes.ts';
import { isRelative } from '../source-files.ts';

function resolved(start: string, parts: readonly string[]): string {
  return parts.reduce((path, part) => (isAbsolute(part) ? normalizePath(part) : joinPath(path, part)), start);
}

/** `require.resolve` and `import.meta.resolve`, which take a specifier. */
function resolvesModule(receiver: ts.Node | undefined): boolean {
  return receiver !== undefined && (lastName(receiver) === 'require' || 'keywordToken' in receiver);
}

/** What one of Node's functions for paths gives. A file's URL is kept as its path. */
export function pathCall(
  name: string | undefined,
  args: readonly string[],
  call: Call,
  cwd: string,
): string | undefined {
  const [first = '', second] = args;
  switch (name) {
    case 'resolve':
      if (!resolvesModule(receiverOf(call))) return resolved(cwd, args);
      return isRelative(first) ? joinPath(directoryOf(pathOf(call)), first) : first;
    case 'join':
      return args.length > 1 ? normalizePath(args.join('/')) : undefined;
    case 'dirname':
      return directoryOf(first);
    case 'cwd':
      return cwd;
    case 'URL':
      return second === undefined
        ? first
        : resolved(directoryOf(second), [first]) + (/(?:^|\/)\.{0,2}$/.test(first) ? '/' : '');
    case 'fileURLToPath':
    case 'normalize':
    case 'normalizePath':
    case 'realpathSync':
      return first;
    default:
      return undefined;
  }
}

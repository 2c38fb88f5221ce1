import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const captures = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match[1]);

const anchorsOf = (path: string) =>
  captures(readFileSync(path, 'utf8'), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** The links and images of the pages that lead to no file or heading below `top`. */
export function brokenLinksIn(top: string, pages: string[]): string[] {
  return pages.flatMap((page) => {
    const prose = readFileSync(join(top, page), 'utf8').replace(/^```[^]*?^```|`.*?`/gm, '');
    return captures(prose, /(?:\]\(|^\[.+\]: |(?:href|src)=")(?!https?:)([^)"\s]+)/gm)
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path === '' ? page : join(dirname(page), path);
        if (target.startsWith('..') || !existsSync(join(top, target))) return true;
        return anchor !== undefined && !anchorsOf(join(top, target)).includes(anchor);
      })
      .map((link) => `${page}: ${link}`);
  });
}

import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../../../package.json' with { type: 'json' };
import { pageUrlOf } from '../../../../rules/index.ts';
import { diskHost } from '../../../model/index.ts';

/** A rule's page, for readers who are far from the installed package. */
export interface Help {
  /** The opening paragraph: what the rule asks for, and why. */
  readonly summary: string;
  readonly text: string;
  readonly markdown: string;
}

/** Code comes first, so that `list[0](a)` in it is not taken for a link. */
const CODE_OR_LINK = /^```[^]*?^```|`[^`]*`|\[((?:`[^`]*`|[^\]`])*)\]\((?!https?:)([^)#]*)[^)]*\)/gm;

/** A relative link leads nowhere in an uploaded report, so it gives way to the page's place in the package. */
function withoutLinks(page: string): string {
  return page.replace(CODE_OR_LINK, (code, label: string | undefined, path: string) => {
    if (label === undefined) return code;
    return path ? `${label} (\`${posix.join('node_modules', manifest.name, 'docs/rules', path)}\`)` : label;
  });
}

function plainTextOf(markdown: string): string {
  return markdown.replace(/^```.*\n([^]*?)^```\n?|^#+ /gm, (_, code = '') =>
    code.replace(/^(?=.)/gm, '    '),
  );
}

export function helpOf(rule: string, description: string): Help {
  const page = diskHost.readFile(fileURLToPath(pageUrlOf(rule))) ?? description;
  const markdown = withoutLinks(page.replaceAll('\r\n', '\n'));
  const opening = markdown.split('\n\n').find((paragraph) => !paragraph.startsWith('#')) ?? description;
  return { summary: opening.replaceAll('\n', ' '), text: plainTextOf(markdown), markdown };
}

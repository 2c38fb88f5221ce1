import { getNodeValue, parseTree, type Node, type ParseError } from 'jsonc-parser';
import { positionAt } from '../../model/index.ts';
import { Failure } from '../failure.ts';
import type { Fingerprint } from './fingerprint.ts';

const VERSION = 1;
const KEYS = ['file', 'rule', 'scope', 'code', 'context'] as const;

export interface Entry extends Fingerprint {
  /** Relative to the baseline's folder, with forward slashes, in composed Unicode. */
  readonly file: string;
}

function member(object: Node | undefined, key: string): Node | undefined {
  const properties = object?.type === 'object' ? object.children : undefined;
  return properties?.find(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

/** Reads a baseline's text. `name` is for messages. */
export function parseBaseline(name: string, text: string): Entry[] {
  const damaged = (offset: number, cause: string): Failure =>
    new Failure(
      `${name}:${positionAt(text, offset).line}: The baseline is damaged: ${cause}. Restore it from version control, or delete it and run \`tenet check --update-baseline\`.`,
    );
  const conflict = text.search(/^<{7} /m);
  if (conflict >= 0) throw damaged(conflict, 'it holds an unresolved merge conflict');
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    throw damaged(0, 'it nests too deeply');
  }
  if (errors[0]) throw damaged(errors[0].offset, 'it is not valid JSON');

  const version: unknown = member(tree, 'version')?.value;
  if (Number.isInteger(version) && (version as number) > VERSION) {
    throw new Failure(
      `${name} is a version ${String(version)} baseline, and this Tenet reads up to version ${VERSION}. Update tenet-ecs.`,
    );
  }
  if (version !== VERSION) throw damaged(0, '`version` is not a format version');
  const findings = member(tree, 'findings');
  if (findings?.type !== 'array') throw damaged(findings?.offset ?? 0, '`findings` is not a list');
  return findings.children!.map((node) => {
    const lacking = KEYS.find((key) => member(node, key)?.type !== 'string');
    if (lacking) throw damaged(node.offset, `a finding has no text for \`${lacking}\``);
    const entry = getNodeValue(node) as Entry;
    return { ...entry, file: entry.file.replaceAll('\\', '/').normalize() };
  });
}

/** One finding a line, sorted without regard to locale or position, so that diffs are small and merge well. */
export function printBaseline(entries: readonly Entry[]): string {
  const lines = entries
    .map((entry) => `    { ${KEYS.map((key) => `"${key}": ${JSON.stringify(entry[key])}`).join(', ')} }`)
    .sort();
  const list = lines.length > 0 ? `[\n${lines.join(',\n')}\n  ]` : '[]';
  return `{\n  "version": ${VERSION},\n  "findings": ${list}\n}\n`;
}

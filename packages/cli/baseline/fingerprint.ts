import ts from 'typescript';
import { RULE_PREFIX, type Finding } from '../../../rules/index.ts';
import { declaredName, isFunction, nodeAt } from '../../model/index.ts';

// Baselines on users' disks depend on all of this file. To change what it computes takes a new format version.

/** What a finding is known by. It holds no line number and no message, since those change. */
export interface Fingerprint {
  readonly rule: string;
  /** The named declarations around the finding, outermost first, joined by dots. */
  readonly scope: string;
  /** The code that the finding points at. */
  readonly code: string;
  /** The text of its line, which tells equal findings of one scope apart. */
  readonly context: string;
}

export type Trait = Exclude<keyof Fingerprint, 'rule'>;

const STORED_LENGTH = 200;
/** Well below the stored length, so that layout does not decide where a long piece is cut. */
const COMPARED_LENGTH = 80;

function excerpt(text: string): string {
  let words = '';
  for (const [word] of text.matchAll(/\S+/g)) {
    words += words ? ` ${word}` : word;
    if (words.length >= STORED_LENGTH) break;
  }
  return words.slice(0, STORED_LENGTH);
}

function namesScope(node: ts.Node): boolean {
  if (ts.isVariableDeclaration(node)) {
    return ts.isSourceFile(node.parent.parent.parent) || (!!node.initializer && isFunction(node.initializer));
  }
  return (
    isFunction(node) ||
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isModuleDeclaration(node)
  );
}

export function fingerprintOf(tree: ts.SourceFile, { rule, start, end }: Finding): Fingerprint {
  const names: string[] = [];
  for (let node = nodeAt(tree, start); node !== tree; node = node.parent) {
    const name = namesScope(node) ? declaredName(node) : undefined;
    if (name) names.unshift(name);
  }
  const lineStart = start - tree.getLineAndCharacterOfPosition(start).character;
  return {
    rule: RULE_PREFIX + rule,
    scope: names.join('.'),
    code: excerpt(tree.text.slice(start, end)),
    context: excerpt(tree.text.slice(lineStart, tree.getLineEndOfPosition(start))),
  };
}

/** Equal for two fingerprints that agree on the rule and the traits, apart from what a formatter changes. */
export function keyOf(fingerprint: Fingerprint, traits: readonly Trait[]): string {
  const essence = (trait: Trait): string =>
    fingerprint[trait].replace(/[\s'"`,;()]/g, '').slice(0, trait === 'scope' ? undefined : COMPARED_LENGTH);
  return [fingerprint.rule, ...traits.map(essence)].join('\n');
}

import { ConfigCommentParser } from '@eslint/plugin-kit';
import type ts from 'typescript';
import { commentsMatching, type Comment } from '../../packages/model/index.ts';

/** What a file's `eslint` comments ask for. */
export interface Directives {
  /** Severities and options from comments that configure rules, by rule id. */
  readonly settings: Readonly<Record<string, unknown>>;
  disables(ruleId: string, position: number): boolean;
}

interface Directive {
  readonly label: string;
  readonly value: string;
  readonly comment: Comment;
}

const parser = new ConfigCommentParser();

/** As in ESLint, only the directives for one line can stand in a line comment. */
function directiveIn(comment: Comment): Directive[] {
  const parsed = parser.parseDirective(comment.text);
  const label = parsed?.label.replace(/^(?:es|ox)lint-?/, '');
  if (!parsed || label === undefined || label === parsed.label) return [];
  return comment.isBlock || label.endsWith('-line') ? [{ label, value: parsed.value, comment }] : [];
}

export function directivesOf(tree: ts.SourceFile): Directives {
  const directives = commentsMatching(tree, /(?:es|ox)lint/g).flatMap(directiveIn);
  const lineOf = (position: number): number => tree.getLineAndCharacterOfPosition(position).line;
  const configured = directives
    .filter(({ label }) => label === '')
    .map(({ value }) => parser.parseJSONLikeConfig(value));
  return {
    settings: Object.assign({}, ...configured.map((result) => (result.ok ? result.config : {}))),
    disables(ruleId, position) {
      let isInDisabledBlock = false;
      for (const { label, value, comment } of directives) {
        const listed = Object.keys(parser.parseListConfig(value));
        if (listed.length > 0 && !listed.includes(ruleId)) continue;
        if (label === 'disable-line' && lineOf(comment.start) === lineOf(position)) return true;
        if (label === 'disable-next-line' && lineOf(comment.end) + 1 === lineOf(position)) return true;
        if ((label === 'disable' || label === 'enable') && comment.start <= position)
          isInDisabledBlock = label === 'disable';
      }
      return isInDisabledBlock;
    },
  };
}

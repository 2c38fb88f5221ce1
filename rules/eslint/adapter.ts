import { resolve } from 'node:path';
import type { JSONSchema, TSESLint } from '@typescript-eslint/utils';
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { normalizePath, type Edit, type Workspace } from '../../packages/model/index.ts';
import { pageUrlOf } from '../runner/pages.ts';
import { noticesOf } from '../runner/notices.ts';
import { defaultOptionsOf, optionsSchemaOf, type Rule } from '../runner/rule.ts';
import { runRule, type Finding } from '../runner/run.ts';
import { SharedWorkspace } from './shared-workspace.ts';

type Context = Readonly<TSESLint.RuleContext<string, object[]>>;

/** One pass of ESLint over one file. */
interface Pass {
  readonly workspace: Workspace;
  readonly path: string;
  readonly rules: Set<string>;
  isStarted: boolean;
}

const shared = new SharedWorkspace();
const createRule = RuleCreator(pageUrlOf);
let current: Pass | undefined;

/** A host creates all of a file's rules before it runs any, so a creation after a run begins the next pass. */
function join(rule: Rule, context: Context): Pass {
  const path = normalizePath(resolve(context.cwd, context.filename));
  if (!current || current.isStarted || current.path !== path || current.rules.has(rule.name)) {
    current = {
      workspace: shared.withFile(path, context.sourceCode.text),
      path,
      rules: new Set(),
      isStarted: false,
    };
  }
  current.rules.add(rule.name);
  return current;
}

function report(context: Context, { path, start, end, messageId, data, fix, suggestions }: Finding): void {
  const { sourceCode } = context;
  const isLocal = (edits: readonly Edit[]): boolean => edits.every((edit) => edit.path === path);
  const fixerOf =
    (edits: readonly Edit[]): TSESLint.ReportFixFunction =>
    (fixer) =>
      edits.map((edit) => fixer.replaceTextRange([edit.start, edit.end], edit.text));
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId,
    data,
    fix: fix && isLocal(fix) ? fixerOf(fix) : undefined,
    suggest: suggestions
      .filter(({ edits }) => isLocal(edits))
      .map((one) => ({ messageId: one.messageId, data, fix: fixerOf(one.edits) })),
  });
}

function run(rule: Rule, context: Context, pass: Pass): void {
  const { workspace, path } = pass;
  // ESLint has no channel but a rule's, so the first rule to run speaks for all.
  for (const notice of pass.isStarted ? [] : noticesOf(workspace, path)) {
    context.report({ loc: { line: 1, column: 0 }, messageId: 'notice', data: { notice } });
  }
  pass.isStarted = true;
  for (const finding of runRule(workspace, path, rule, context.options[0], (name) => pass.rules.has(name)))
    report(context, finding);
}

export function toEslintRule(rule: Rule): TSESLint.RuleModule<string, object[]> {
  return createRule<object[], string>({
    name: rule.name,
    meta: {
      type: rule.group === 'bugs' ? 'problem' : 'suggestion',
      docs: { description: rule.description },
      messages: { ...rule.messages, notice: '{{notice}}' },
      schema: rule.options ? [optionsSchemaOf(rule) as JSONSchema.JSONSchema4] : [],
      defaultOptions: rule.options ? [defaultOptionsOf(rule)] : [],
      fixable: rule.hasFixes ? 'code' : undefined,
      hasSuggestions: rule.hasSuggestions,
    },
    create(context) {
      const pass = join(rule, context);
      return { Program: () => run(rule, context, pass) };
    },
  });
}

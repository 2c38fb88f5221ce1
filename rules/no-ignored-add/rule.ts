import ts from 'typescript';
import {
  appendItem,
  argumentsOf,
  dialectsAround,
  isTestFile,
  operationsIn,
  replaceNode,
  stepAt,
  subjectOf,
  textOf,
  nameNodeOf,
  isCall,
  type Workspace,
} from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import { addsIn, needsAbsence, type Add } from './adds.ts';
import { testOfExpiry } from './expired-values.ts';
import type { Witness } from './origins.ts';
import { witnessAt } from './presence.ts';
import { isNeverRemoved } from './removals.ts';
import { removalWaitingAt } from './waiting-removal.ts';

const REASONS: Readonly<Record<Witness['kind'] | 'builtIn', string>> = {
  query: 'its query requires it',
  test: 'a test has just found it',
  added: 'it was added before',
  made: 'it was made with it',
  builtIn: 'the library gives it one',
};

function nameOfEntity(workspace: Workspace, entity: ts.Node): string {
  const name = ts.isIdentifier(entity)
    ? entity
    : isCall(entity)
      ? nameNodeOf(subjectOf(workspace, entity))
      : undefined;
  const text =
    textOf(name) ??
    (ts.isPropertyAccessExpression(entity) || entity.kind === ts.SyntaxKind.ThisKeyword
      ? entity.getText()
      : undefined);
  return text === undefined ? 'This entity' : `\`${text}\``;
}

function proofFor(
  workspace: Workspace,
  { operation, component, call, facts }: Add,
): { kind: keyof typeof REASONS; node?: ts.Node } | undefined {
  if (
    facts.builtInsAt?.(call).includes(component.name) &&
    component.isForeign &&
    isNeverRemoved(workspace, component, call.node)
  )
    return { kind: 'builtIn' };
  const witness = witnessAt(workspace, operation.entity, component, stepAt(call.node));
  return witness?.kind === 'test' && facts.isUnsureAt?.(call) ? undefined : witness;
}

export const noIgnoredAdd = defineRule({
  name: 'no-ignored-add',
  group: 'bugs',
  description: 'A component is not added to an entity that has it, where that drops the values or throws.',
  hasSuggestions: true,
  messages: {
    ignored:
      '{{entity}} has `{{component}}` already: {{reason}}. {{library}} ignores a second add, so these values are lost. {{cure}}',
    throws:
      '{{entity}} has `{{component}}` already: {{reason}}. In {{library}} a second add throws. {{cure}}',
    once: 'This add works only once. Nothing removes `{{component}}`, so it is still there when the test of its value passes again, and {{library}} {{outcome}} a second add. Change the value when it is there.',
    waiting:
      '`{{component}}` was just removed, but {{library}} does that only at the end of the frame. The entity is then left without it, and this one is lost. Remove it at once.',
    witness: 'Here `{{component}}` is known to be there.',
    test: 'This lets an entity through that has `{{component}}`.',
    removal: 'This removal waits.',
    overwrite: 'Write over the `{{component}}` that is there.',
    removeNow: 'Remove `{{component}}` at once.',
  },
  *check({ workspace, tree }) {
    const canApply = dialectsAround(workspace, tree).some(({ misuses }) => misuses?.secondAdds);
    if (!canApply || isTestFile(workspace, tree.fileName)) return;

    const explained = new Set<ts.Node>();
    for (const add of operationsIn(workspace, tree)) {
      const removal = add.kind === 'add' ? removalWaitingAt(workspace, add) : undefined;
      if (!removal) continue;
      explained.add(add.node);
      const { node, component } = add.components[0]!;
      const call = removal.node as ts.CallExpression;
      const flag = add.dialect.misuses!.secondAdds!.removesAtOnceWith!;
      yield {
        at: ts.isNewExpression(node) ? node.expression : node,
        messageId: 'waiting',
        data: { component: component.name, library: add.dialect.name },
        related: [{ at: call, messageId: 'removal' }],
        suggestions: [
          {
            messageId: 'removeNow',
            edits: argumentsOf(call).length === 1 ? [appendItem(call.arguments, call, flag)] : undefined,
          },
        ],
      };
    }

    for (const add of addsIn(workspace, tree)) {
      const { operation, component, call, facts, mention, overwrite } = add;
      if (explained.has(call.node)) continue;
      const data = { component: component.name, library: operation.dialect.name, cure: facts.cure };
      const proof = needsAbsence(add) ? proofFor(workspace, add) : undefined;
      const test = proof ? undefined : testOfExpiry(workspace, add);
      if (proof) {
        const isWhole = overwrite !== undefined && ts.isExpressionStatement(call.node.parent);
        yield {
          at: mention,
          messageId: facts.outcome,
          data: { ...data, entity: nameOfEntity(workspace, operation.entity), reason: REASONS[proof.kind] },
          related: proof.node && [{ at: proof.node, messageId: 'witness' }],
          suggestions: [
            { messageId: 'overwrite', edits: isWhole ? [replaceNode(call.node, overwrite)] : undefined },
          ],
        };
      } else if (test) {
        yield {
          at: mention,
          messageId: 'once',
          data: { ...data, outcome: facts.outcome === 'throws' ? 'throws on' : 'ignores' },
          related: [{ at: test, messageId: 'test' }],
        };
      }
    }
  },
});

import ts from 'typescript';
import {
  contains,
  groupedBy,
  insertAt,
  isCall,
  isCaught,
  isDefinedAt,
  lastName,
  mentionOfComponent,
  nameOf,
  textOf,
  unwrap,
  type Edit,
} from '../../packages/model/index.ts';
import { defineRule } from '../runner/rule.ts';
import type { Run } from './run.ts';
import { undeclaredUsesIn, type UndeclaredUse } from './undeclared-uses.ts';

/** `b` in `a.b()`. */
function nameIn(site: ts.Node): ts.Node {
  const callee = isCall(site) ? unwrap(site.expression) : site;
  return ts.isPropertyAccessExpression(callee) ? callee.name : callee;
}

/** The last place in the engine's own text on the way to the use. Inherited code has only the engine's name. */
function placeOf({ engine, call, run, mention }: UndeclaredUse): ts.Node {
  if (contains(engine.node, call)) return mention ?? nameIn(call);
  for (let inner: Run | undefined = run; inner; inner = inner.caller)
    if (inner.site && contains(engine.node, inner.site)) return nameIn(inner.site);
  return engine.nameNode;
}

function declaring({ system, component, needs }: UndeclaredUse): Edit[] | undefined {
  const { workspace, node, facts } = system;
  const place = node.members[0] ?? node;
  const mention = mentionOfComponent(workspace, place, component);
  const addition =
    mention && isDefinedAt(place, mention.text) && facts.additionOf(system, component, needs, mention.text);
  return addition ? [...mention.edits, insertAt(node, addition.position, addition.text)] : undefined;
}

/** Two imports, or two new fields, would be written in one place. */
function declaringAll(uses: readonly UndeclaredUse[]): Edit[] | undefined {
  const cures = uses.map(declaring);
  const [first] = cures;
  if (cures.length === 1 || !first) return first;
  const isPlain = cures.every((edits) => edits?.length === 1 && edits[0]!.text.startsWith('.'));
  return isPlain ? [{ ...first[0]!, text: cures.map((edits) => edits![0]!.text).join('') }] : undefined;
}

const listed = (items: readonly string[]): string => new Intl.ListFormat('en').format(items);

export const noUndeclaredAccess = defineRule({
  name: 'no-undeclared-access',
  group: 'bugs',
  description: 'An engine declares each component that it touches, where the library checks that.',
  hasSuggestions: true,
  messages: {
    direct:
      '`{{engine}}` never declared that it may {{right}} {{components}}, so `{{method}}` throws{{hidden}}. Add `{{clauses}}` to one of its queries.',
    deletion:
      '`{{engine}}` deletes an entity that has {{components}}, but never declared that it may write to what it deletes, so `{{method}}` throws{{hidden}}. Add `{{clauses}}` to one of its queries.',
    update:
      '`{{engine}}` sets a ref that {{components}} lists in its backrefs, but never declared that it may update them, so that throws{{hidden}}. Add `{{clauses}}` to one of its queries.',
    indirect:
      "`{{helper}}` needs to {{right}} {{components}}, which `{{engine}}` never declared, so it throws in that engine's turn{{hidden}}. Add `{{clauses}}` to one of its queries.",
    access: 'It throws here.',
    declare: 'Add `{{clauses}}` to `{{engine}}`.',
  },
  *check({ workspace, tree }) {
    for (const [at, all] of groupedBy(undeclaredUsesIn(workspace, tree), placeOf)) {
      const [first] = all as [UndeclaredUse];
      const { engine, system, call, run, mention } = first;
      const isDirect = contains(engine.node, call);
      const clauses = [...groupedBy(all, ({ needs }) => needs)].map(([right, uses]) =>
        system.facts.clauseOf(uses.map(({ component }) => component.name).join(', '), right),
      );
      yield {
        at,
        messageId: !isDirect
          ? 'indirect'
          : !mention
            ? 'deletion'
            : first.lacks === 'update'
              ? 'update'
              : 'direct',
        data: {
          engine: engine.name,
          helper: at === engine.nameNode ? nameOf(run.code) : (textOf(at) ?? 'This call'),
          hidden: isCaught(call) ? ', and a `catch` hides that' : '',
          right: new Set(all.map(({ lacks }) => lacks)).size > 1 ? 'use' : first.lacks,
          components: listed(all.map(({ component }) => `\`${component.name}\``)),
          method: lastName(call.expression) ?? '',
          clauses: clauses.join('.and.'),
        },
        related: isDirect ? [] : all.map((one) => ({ at: nameIn(one.call), messageId: 'access' })),
        suggestions: [{ messageId: 'declare', edits: declaringAll(all) }],
      };
    }
  },
});

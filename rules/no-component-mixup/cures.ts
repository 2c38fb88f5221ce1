import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  callOf,
  isStepped,
  isTypeScript,
  mentionOf,
  pathOf,
  replaceNode,
  unwrap,
  wrapped,
  type Edit,
  type Workspace,
} from '../../packages/model/index.ts';
import type { FieldOnEntity } from './fields-on-entities.ts';
import type { WrongForm } from './wrong-forms.ts';

/** To add the type alone would drop the instance's values, and to make an instance needs its arguments. */
export function nameTheType(
  workspace: Workspace,
  { node, component, wanted, place }: WrongForm,
): Edit[] | undefined {
  if (wanted !== 'type' || place === 'add' || !ts.isIdentifier(unwrap(node))) return undefined;
  const mention = mentionOf(workspace, node, component.node);
  return mention?.edits.length === 0 ? [replaceNode(node, mention.text)] : undefined;
}

/** Whether the field, or something inside it, may be changed here. */
function isChanged(node: ts.Node): boolean {
  const inner = accessOn(node);
  if (inner) return isChanged(inner);
  return (
    assignmentTo(node) !== undefined ||
    isStepped(node) ||
    callOf(node) !== undefined ||
    ts.isDeleteExpression(wrapped(node).parent)
  );
}

/** The code that reaches the field by way of its component. */
export function properAccess({ access, name, entity }: FieldOnEntity, component: string): string | undefined {
  const { read, write } = entity.dialect.misuses!.mixups!.bareEntities!;
  const holder = ts.isPropertyAccessExpression(access) ? unwrap(access.expression) : undefined;
  const parts: Record<string, string> = {
    entity: holder && ts.isIdentifier(holder) ? holder.text : 'entity',
    component,
    field: name.getText(),
  };
  return (isChanged(access) ? write : read)
    ?.replace('!', isTypeScript(pathOf(access)) ? '!' : '')
    .replace(/\{(\w+)\}/g, (_, key: string) => parts[key]!);
}

export function goThroughComponent(
  workspace: Workspace,
  fields: readonly FieldOnEntity[],
): Edit[] | undefined {
  const edits = fields.map((field) => {
    const { access, components, isMistyped, entity } = field;
    const isPlain =
      ts.isPropertyAccessExpression(access) &&
      !access.questionDotToken &&
      ts.isIdentifier(unwrap(access.expression));
    const isSure = !isMistyped && components.length === 1 && entity.from?.phase === 'current';
    if (!isPlain || !isSure || entity.dialect.misuses?.mixups?.bareEntities?.isReadPartial) return undefined;
    const mention = mentionOf(workspace, access, components[0]!.node);
    const text = mention?.edits.length === 0 ? properAccess(field, mention.text) : undefined;
    return text === undefined ? undefined : replaceNode(access, text);
  });
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

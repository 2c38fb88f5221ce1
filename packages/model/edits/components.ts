import ts from 'typescript';
import { libraryCallAt } from '../ecs/library-calls.ts';
import { operationAt } from '../ecs/operations.ts';
import type { Workspace } from '../files/workspace.ts';
import { contains, isCall, textOf, unwrap } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Component } from '../vocabulary/values.ts';
import { quoted } from './edit.ts';
import { mentionOf, mentionOfExport, type Mention } from './imports.ts';
import { copyAt, isDefinedAt, plainMention } from './reuse.ts';

/** A row has an `id` of its own, and the others are words that no variable can have for a name. */
const RESERVED_KEY =
  /^(?:id|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

export function lowered(name: string): string {
  return name.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (start) => start.toLowerCase());
}

/** The property under which a row gives a component: `health` for `Health`, `hudText` for `HUDText`. */
export function keyFor({ name }: Pick<Component, 'name'>): string {
  return lowered(name).replace(RESERVED_KEY, '$&Data');
}

/** Of the modules that offer a library, the one that the file of `place` imports, or else the first. */
export function specifierOfLibrary(place: ts.Node, modules: readonly string[]): string {
  const imported = place
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => textOf(moduleSpecifier));
  return modules.find((one) => imported.includes(one)) ?? modules[0]!;
}

/** How code at `place` names a component: by its declaration, or by a string where that is the library's way. */
export function mentionOfComponent(
  workspace: Workspace,
  place: ts.Node,
  component: Component,
): Mention | undefined {
  const { node, dialect, isForeign, name, key, keyHolder } = component;
  if (keyHolder) {
    const whole = mentionOf(workspace, place, keyHolder.node);
    return whole && keyHolder.member ? { ...whole, text: `${whole.text}.${keyHolder.member}` } : whole;
  }
  if (key !== undefined) return { text: quoted(place, key), edits: [] };
  const isKey =
    ts.isPropertySignature(node) || (isForeign && dialect.facts.hasStringKeys && !/^[A-Z]/.test(name));
  if (isKey || ts.isStringLiteralLike(node)) return { text: quoted(place, name), edits: [] };
  if (!isForeign) return mentionOf(workspace, place, node);
  if (dialect.facts.builtIns?.names.includes(name))
    return mentionOfExport(workspace, place, { specifier: specifierOfLibrary(place, dialect.modules), name });
  return valueOf(workspace, node)?.kind === 'data' ? undefined : copyAt(place, node);
}

/** A relation is asked for together with its target, as in `Owes(bank)`. */
export function isRelation(workspace: Workspace, { node, dialect }: Component): boolean {
  const { relationCall } = dialect.phrasebook;
  return relationCall !== undefined && isCall(node) && libraryCallAt(workspace, node)?.name === relationCall;
}

/** How code at `place` names the component that `use` needs: if possible, in the words of `use`. */
export function mentionForUse(
  workspace: Workspace,
  place: ts.Node,
  component: Component,
  use: ts.Node,
): Mention | undefined {
  const written = operationAt(workspace, use)?.components.find(
    (one) => one.component.id === component.id,
  )?.node;
  const node = written && contains(use, written) ? unwrap(written) : undefined;
  if (isRelation(workspace, component)) {
    const parts = node && (ts.isCallExpression(node) ? [node.expression, ...node.arguments] : [node]);
    return parts?.every((part) => copyAt(place, part)) ? plainMention(node!.getText()) : undefined;
  }
  const copy = node && valueOf(workspace, node)?.kind === 'component' ? copyAt(place, node) : undefined;
  const mention = copy ?? mentionOfComponent(workspace, place, component);
  return mention && isDefinedAt(place, mention.text.split('.')[0]!) ? mention : undefined;
}

import ts from 'typescript';
import { libraryCallAt } from '../ecs/library-calls.ts';
import { operationsOn } from '../ecs/operations-on-component.ts';
import { operationAt } from '../ecs/operations.ts';
import { termFor, termObjectOf } from '../ecs/terms.ts';
import type { Workspace } from '../files/workspace.ts';
import { writesThrough } from '../flow/writes.ts';
import { callTaking, contains, lastName, pathOf, textOf } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Component, Term, View } from '../vocabulary/values.ts';
import { isRelation, keyFor, mentionForUse, mentionOfComponent } from './components.ts';
import { appendItem, insertAt, type Edit } from './edit.ts';
import { hasLeftQuery, type EntityQuestion } from './entity-tests.ts';
import { canImport, mentionOfExport, type Mention } from './imports.ts';
import { expectsLack } from './lacking-entities.ts';
import { isLoadedAt } from './load-order.ts';
import { readersOfOneLoop } from './query-readers.ts';
import { unwrapCall } from './removals.ts';
import { turnOf } from './skipped-code.ts';
import { addListedTerm } from './term-lists.ts';

function requireOptional(workspace: Workspace, view: View, { node }: Term): Edit[] | undefined {
  const { keyedView } = view.dialect.phrasebook;
  if (!keyedView) return undefined;
  for (
    let call = callTaking(node);
    call && call !== view.node && contains(view.node, call);
    call = callTaking(call)
  ) {
    if (libraryCallAt(workspace, call)?.name === keyedView.optional) return unwrapCall(call);
  }
  return undefined;
}

function addKeyedTerm(view: View, key: string, { text, edits }: Mention): Edit[] | undefined {
  const shape = termObjectOf(view);
  const isTaken =
    key === view.dialect.phrasebook.keyedView?.idKey || view.terms.some((term) => term.key === key);
  return shape && !isTaken ? [...edits, appendItem(shape.properties, shape, `${key}: ${text}`)] : undefined;
}

function isEditable({ node }: View): boolean {
  return !pathOf(node).includes('/node_modules/');
}

/** The edits that make a view require a component, import included, or `undefined` if its form does not allow it. */
export function addTerm(
  workspace: Workspace,
  view: View,
  component: Component,
  key = keyFor(component),
): Edit[] | undefined {
  if (!isEditable(view)) return undefined;
  const optional = termFor(view, component.id, 'optional');
  if (optional) return requireOptional(workspace, view, optional);
  const mention = mentionOfComponent(workspace, view.node, component);
  if (!mention || isRelation(workspace, component) || !isLoadedAt(workspace, view.node, component.node))
    return undefined;
  return view.dialect.facts.hasKeyedTerms
    ? addKeyedTerm(view, key, mention)
    : addListedTerm(workspace, view, mention);
}

function keyedTermFor(workspace: Workspace, view: View, use: ts.Node, mention: Mention): Edit[] | undefined {
  const key = ts.isBindingElement(use) ? textOf(use.propertyName ?? use.name) : lastName(use);
  const operation = operationAt(workspace, use);
  if (key === undefined || !operation) return undefined;
  const { modules, phrasebook } = view.dialect;
  const id = operation.components[0]?.component.id ?? '';
  const isWritten = operationsOn(workspace, turnOf(operation.entity), id).some(
    (one) => one.components[0]!.component.id === id && writesThrough(workspace, one).length > 0,
  );
  if (!isWritten) return addKeyedTerm(view, key, mention);
  const write = mentionOfExport(workspace, view.node, {
    specifier: modules[0]!,
    name: phrasebook.keyedView!.write,
  });
  return addKeyedTerm(view, key, {
    text: `${write.text}(${mention.text})`,
    edits: [...write.edits, ...mention.edits],
  });
}

/**
 * The edits that make a view require the component that `use` needs of `entity`. `undefined` where
 * that cannot be written, or would take entities from other code.
 */
export function addTermFor(
  workspace: Workspace,
  view: View,
  { use, entity, component }: Required<Omit<EntityQuestion, 'dialect'>>,
): Edit[] | undefined {
  const { phrasebook, facts } = view.dialect;
  const readers = isEditable(view) ? readersOfOneLoop(workspace, view) : undefined;
  if (!readers || isRelation(workspace, component) || hasLeftQuery(valueOf(workspace, entity)))
    return undefined;
  const addition = { workspace, view: view.node, component, readers, scope: turnOf(entity) };
  if (expectsLack(workspace, entity, component) || phrasebook.allowsTerm?.(addition) === false)
    return undefined;
  if (termFor(view, component.id, 'optional')) return addTerm(workspace, view, component);

  const mention = mentionForUse(workspace, view.node, component, use);
  if (!mention || (mention.edits.length > 0 && !canImport(view.node.getSourceFile()))) return undefined;
  if (!component.isForeign && !isLoadedAt(workspace, view.node, component.node, use)) return undefined;
  if (facts.hasKeyedTerms) return keyedTermFor(workspace, view, use, mention);
  if (phrasebook.clauseFor) {
    const clause = phrasebook.clauseFor(addition);
    return (
      clause && [
        ...mention.edits,
        insertAt(
          clause.after,
          clause.after.end,
          clause.text.replace('{component}', () => mention.text),
        ),
      ]
    );
  }
  return addListedTerm(workspace, view, mention);
}

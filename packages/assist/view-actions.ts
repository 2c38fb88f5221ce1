import ts from 'typescript';
import {
  addTerm,
  keyFor,
  mentionOfExport,
  operationsIn,
  pathOf,
  projectRootOf,
  relativePath,
  replaceNode,
  textOf,
  valueOf,
  within,
  writesThrough,
  type View,
  type Workspace,
} from '../model/index.ts';
import { declarationsFor } from './declarations.ts';
import { spanOf, touches } from './locations.ts';
import type { Action, Span } from './results.ts';
import { titleOf } from './wording.ts';

// Mends for TypeScript's own errors about a row.

function keyedViewOf(workspace: Workspace, holder: ts.Node): View | undefined {
  const row = valueOf(workspace, holder);
  const query = row?.kind === 'row' && row.dialect.facts.hasKeyedTerms ? row.from : undefined;
  return query?.otherViews?.length ? undefined : query?.view;
}

/** For `row.health` where the view has no `health`. */
export function actionsAddingTerms(workspace: Workspace, tree: ts.SourceFile, span: Span): Action[] {
  return within(tree, 'accesses').flatMap((access) => {
    if (ts.isElementAccessExpression(access)) return [];
    const isPart = ts.isBindingElement(access);
    const name = isPart ? (access.propertyName ?? access.name) : access.name;
    const key = textOf(name);
    if (!key || !touches(spanOf(name), span) || (isPart && !ts.isObjectBindingPattern(access.parent)))
      return [];
    const view = keyedViewOf(workspace, isPart ? access.parent.parent : access.expression);
    if (!view?.isComplete || view.terms.some((term) => term.key === key)) return [];
    const excluded = view.terms
      .filter(({ presence }) => presence === 'excluded')
      .map(({ component }) => component.id);
    const components = declarationsFor(workspace, tree.fileName).components.filter(
      (one) => one.kind === 'component' && !one.isGroup && keyFor(one) === key && !excluded.includes(one.id),
    );
    return components.flatMap((component): Action[] => {
      const edits = component.dialect === view.dialect && addTerm(workspace, view, component, key);
      const origin =
        components.length > 1
          ? ` from ${relativePath(projectRootOf(workspace, tree.fileName), pathOf(component.node))}`
          : '';
      const title = `Add ${component.name}${origin} to ${titleOf(view)}`;
      return edits ? [{ ...spanOf(name), title, kind: 'suggestion', edits }] : [];
    });
  });
}

/** For `row.health.points = 0` where the view only reads `health`. */
export function actionsAllowingWrites(workspace: Workspace, tree: ts.SourceFile, span: Span): Action[] {
  return operationsIn(workspace, tree).flatMap((operation): Action[] => {
    const { dialect, entity, components } = operation;
    const name = dialect.phrasebook.keyedView?.write;
    const view = name === undefined ? undefined : keyedViewOf(workspace, entity);
    const term = view?.terms.find(
      ({ key, component }) => key && component.id === components[0]?.component.id,
    );
    if (!view || term?.access !== 'read' || pathOf(term.node).includes('/node_modules/')) return [];
    const write = writesThrough(workspace, operation).find((node) => touches(spanOf(node), span));
    if (!write) return [];
    const mention = mentionOfExport(workspace, term.node, { specifier: dialect.modules[0]!, name: name! });
    const key = ts.isShorthandPropertyAssignment(term.node.parent) ? `${term.key}: ` : '';
    const edits = [...mention.edits, replaceNode(term.node, `${key}${mention.text}(${term.node.getText()})`)];
    const title = `Let ${titleOf(view)} write ${term.component.name}`;
    return [{ ...spanOf(write), title, kind: 'suggestion', edits }];
  });
}

import ts from 'typescript';
import {
  allCodeOf,
  argumentsOf,
  baseEngineOf,
  calleeOf,
  callTaking,
  containedBy,
  contains,
  fieldsOf,
  hasSubclasses,
  isFunction,
  isReference,
  lastName,
  operationAt,
  operationsIn,
  receiverOf,
  valueOf,
  viewsOf,
  within,
  type Call,
  type Component,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';
import type { ExcessTerm } from './excess-term.ts';

// Libraries in which a query's `read` and `write` entitle the whole engine, and all the code that it calls.

const STANDARD_METHODS = new Set(
  [Array, Map, Set, String, Number].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** Whether a call could run code of the project that the model has not read, or give an entity to another package. */
function isBlind(workspace: Workspace, call: Call): boolean {
  if (
    calleeOf(workspace, call) ||
    operationAt(workspace, call) ||
    call.expression.kind === ts.SyntaxKind.SuperKeyword
  )
    return false;
  const callee = valueOf(workspace, call.expression);
  const receiver = receiverOf(call);
  if (callee?.kind === 'library' || callee?.kind === 'class') return false;
  if (receiver && callee?.kind !== 'function' && STANDARD_METHODS.has(lastName(call.expression) ?? ''))
    return false;
  return (
    callee?.kind !== 'foreign' || argumentsOf(call).some((one) => valueOf(workspace, one)?.kind === 'entity')
  );
}

/** How code uses each component that it names, by id. Any mention but a plain read or test may be a write. */
function usesIn(
  workspace: Workspace,
  code: readonly ts.Node[],
  isInView: (node: ts.Node) => boolean,
): Map<string, 'read' | 'write'> {
  const uses = new Map<string, 'read' | 'write'>();
  const names = code.flatMap((scope) => within(scope, 'identifiers'));
  for (const name of names.filter((one) => !isInView(one))) {
    const node = isReference(name)
      ? name
      : ts.isPropertyAccessExpression(name.parent)
        ? name.parent
        : undefined;
    const value = node && valueOf(workspace, node);
    if (value?.kind !== 'component' || uses.get(value.component.id) === 'write') continue;
    const call = callTaking(node!);
    const operation = call && operationAt(workspace, call);
    const isRead =
      operation && (operation.kind === 'has' || (operation.kind === 'get' && !operation.isMutable));
    uses.set(value.component.id, isRead ? 'read' : 'write');
  }
  return uses;
}

/** The library keeps both ends of a link between entities, under the access of whoever changes one. */
function isLinked(workspace: Workspace, component: Component): boolean {
  return component.isForeign === true || fieldsOf(workspace, component).some(({ holdsId }) => holdsId);
}

export function excessEntitlementsOf(workspace: Workspace, engine: Engine): ExcessTerm[] {
  if (!ts.isClassLike(engine.node) || engine.dialect.facts.hasPlainEngines) return [];
  const views = viewsOf(workspace, engine).filter(({ node }) => contains(engine.node, node));
  const asked = views.flatMap((view) =>
    view.terms
      .filter(
        ({ access, presence, node }) =>
          contains(view.node, node) && (access === 'write' || presence === 'granted'),
      )
      .map((term) => ({ view, term })),
  );
  if (asked.length === 0 || baseEngineOf(workspace, engine)) return [];

  const isInView = containedBy(views.map(({ node }) => node));
  const code = allCodeOf(workspace, engine);
  const isOpen =
    code.some((scope) =>
      within(scope, 'calls').some((call) => !isInView(call) && isBlind(workspace, call) && !isSchedule(call)),
    ) ||
    code.some((scope) =>
      operationsIn(workspace, scope).some(({ kind, isPartial }) => isPartial || kind === 'destroy'),
    ) ||
    hasSubclasses(workspace, engine.node);
  if (isOpen) return [];

  const uses = usesIn(workspace, code, isInView);
  return asked.flatMap(({ view, term }): ExcessTerm[] => {
    const use = uses.get(term.component.id);
    if (use === 'write' || isLinked(workspace, term.component)) return [];
    if (!use && term.presence === 'granted') return [{ kind: 'unused', term, view }];
    return term.access === 'write' ? [{ kind: 'unwritten', term, view }] : [];
  });
}

/** A call in the builder with which an engine states its place in the frame. */
function isSchedule(call: Call): boolean {
  const builder = ts.findAncestor(call, isFunction);
  return lastName((builder && callTaking(builder))?.expression ?? call.expression) === 'schedule';
}

import type ts from 'typescript';
import {
  contains,
  enginesIn,
  grantsIn,
  isCall,
  termObjectOf,
  viewsIn,
  type Term,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { excessEntitlementsOf } from './excess-entitlements.ts';
import type { ExcessTerm } from './excess-term.ts';
import { Traffic } from './term-uses.ts';

function excessOfKeyedView(workspace: Workspace, view: View): ExcessTerm[] {
  const shape = termObjectOf(view);
  const own = view.terms.filter(({ key, node }) => shape && key !== undefined && contains(shape, node));
  if (own.length === 0 || !view.isComplete) return [];
  const traffic = new Traffic(workspace, view);
  traffic.follow(view.node, { stage: 'view' });
  if (traffic.isLost || !traffic.isQueried) return [];

  return own.flatMap((term): ExcessTerm[] => {
    const { component, presence, access } = term;
    // A tag has nothing to read, and a view that gives only ids is all filter.
    const filters =
      presence === 'required' && ((!component.schema && !component.isImplemented) || traffic.used.size === 0);
    if (!traffic.used.has(component.id) && !traffic.isWatched && !filters)
      return [{ kind: 'unused', term, view }];
    return access === 'write' && !traffic.written.has(component.id)
      ? [{ kind: 'unwritten', term, view }]
      : [];
  });
}

function excessOfSingletons(workspace: Workspace, scope: ts.Node): ExcessTerm[] {
  return grantsIn(workspace, scope).flatMap(({ component, mode, node }): ExcessTerm[] => {
    const call = node.parent.parent;
    if (mode !== 'write' || component.kind !== 'singleton' || !isCall(call)) return [];
    const traffic = new Traffic(workspace);
    traffic.follow(call, { stage: 'data', component });
    const term: Term = { component, node, presence: 'granted', access: 'write' };
    return traffic.written.size > 0 ? [] : [{ kind: 'unwritten', term }];
  });
}

/** The terms of a file's views that give access which nothing uses. Terms that give none only filter. */
export function excessTermsIn(workspace: Workspace, tree: ts.SourceFile): ExcessTerm[] {
  const keyed = viewsIn(workspace, tree).filter(({ dialect }) => dialect.facts.hasKeyedTerms);
  return [
    ...keyed.flatMap((view) => excessOfKeyedView(workspace, view)),
    ...enginesIn(workspace, tree).flatMap((engine) =>
      engine.dialect.facts.hasKeyedTerms
        ? excessOfSingletons(workspace, engine.node)
        : excessEntitlementsOf(workspace, engine),
    ),
  ];
}

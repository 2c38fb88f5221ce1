import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { expressionsOf } from '../syntax/members.ts';
import { lineageOf } from '../values/lineage.ts';
import type { Component, View } from '../vocabulary/values.ts';
import { declareComponent } from './components.ts';
import { fieldsOf } from './fields.ts';
import { readTerms } from './terms.ts';

function broughtBy(workspace: Workspace, held: Component): Component[] {
  const { node, dialect } = held;
  if (!dialect.facts.hasComponentInstances || !ts.isClassLike(node)) return [];
  const bases = lineageOf(workspace, node)
    .classes.slice(1)
    .map((base) => declareComponent(base, dialect, { schema: base }).component);
  const listed = fieldsOf(workspace, held)
    .filter(({ name }) => name === 'dependencies')
    .flatMap(expressionsOf);
  return [...bases, ...readTerms({ workspace, dialect }, listed).terms.map(({ component }) => component)];
}

/** The ids of what an entity has if it has `held`: that itself, its base classes, and what it brings along. */
export function providedBy(workspace: Workspace, held: Component): string[] {
  const found = new Map([[held.id, held]]);
  for (const component of found.values()) {
    for (const other of broughtBy(workspace, component)) if (!found.has(other.id)) found.set(other.id, other);
  }
  return [...found.keys()];
}

export function provides(workspace: Workspace, held: Component, wanted: Component): boolean {
  return held.id === wanted.id || providedBy(workspace, held).includes(wanted.id);
}

export function viewGuarantees(workspace: Workspace, view: View, component: Component): boolean {
  return (
    component.isUniversal === true ||
    view.terms.some((term) => term.presence === 'required' && provides(workspace, term.component, component))
  );
}

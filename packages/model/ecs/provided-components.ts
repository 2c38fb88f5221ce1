import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import type { Workspace } from '../files/workspace.ts';
import { expressionsOf } from '../syntax/members.ts';
import { lineageOf } from '../values/lineage.ts';
import type { Component, View } from '../vocabulary/values.ts';
import { asComponent, declareComponent, foreignComponent } from './components.ts';
import { fieldsOf } from './fields.ts';
import { readTerms, termFor } from './terms.ts';

function builtInsOf({ name, dialect, node }: Component): Component[] {
  const names = entryOf(dialect.facts.builtInDependencies, name) ?? [];
  return names.map((other) => foreignComponent(other, dialect, node));
}

function broughtBy(workspace: Workspace, held: Component): Component[] {
  const { node, dialect } = held;
  if (held.isForeign) return builtInsOf(held);
  if (!dialect.facts.hasComponentFamilies || !ts.isClassLike(node)) return [];
  const { classes, base } = lineageOf(workspace, node);
  const bases = classes.slice(1).map((one) => declareComponent(one, dialect, { schema: one }).component);
  const outside = asComponent(base, dialect, node) ?? [];
  const listed = fieldsOf(workspace, held)
    .filter(({ name }) => name === 'dependencies')
    .flatMap(expressionsOf);
  const dependencies = readTerms({ workspace, dialect }, listed).terms.map(({ component }) => component);
  return bases.concat(outside, dependencies);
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
    termFor(view, component.id, 'required') !== undefined ||
    view.terms.some((term) => term.presence === 'required' && provides(workspace, term.component, component))
  );
}

import ts from 'typescript';
import { stemOf } from '../files/paths.ts';
import type { Member } from '../syntax/members.ts';
import { idOf, nameNodeOf, pathOf, textOf } from '../syntax/nodes.ts';
import type { Component, Dialect, Value } from '../vocabulary/values.ts';

type Details = Partial<Omit<Component, 'id' | 'dialect' | 'node'>>;

/** The name that code knows a declared thing by. A nameless default export goes by its file. */
export function nameOf(node: ts.Node): string {
  return textOf(nameNodeOf(node)) ?? stemOf(pathOf(node));
}

export function declareComponent(
  node: ts.Node,
  dialect: Dialect,
  details: Details = {},
): Value & { kind: 'component' } {
  const name = textOf(nameNodeOf(node)) ?? details.label ?? nameOf(node);
  return {
    kind: 'component',
    component: { ...details, id: idOf(node), name, kind: details.kind ?? 'component', dialect, node },
  };
}

export function foreignComponent(name: string, dialect: Dialect, node: ts.Node): Component {
  return { id: `${dialect.name}:${name}`, name, kind: 'component', dialect, node, isForeign: true };
}

/** The component that a value names, where the library expects one. */
export function asComponent(
  value: Value | undefined,
  dialect: Dialect,
  node: ts.Node,
): Component | undefined {
  switch (value?.kind) {
    case 'component':
      return value.component;
    case 'data':
      return value.path.length === 0 ? value.component : undefined;
    case 'class':
      return declareComponent(value.node, dialect, { schema: value.node }).component;
    case 'instance':
      return value.of.kind === 'class' || ts.isNewExpression(node)
        ? asComponent(value.of, dialect, node)
        : undefined;
    case 'library':
      return /^[A-Z]+[a-z]\w*$/.test(value.name) ? foreignComponent(value.name, dialect, node) : undefined;
    case 'foreign':
      // Lower-case names from elsewhere are as likely to be lists or modifiers.
      return /^[A-Z][a-z]\w*$/.test(value.name) ? foreignComponent(value.name, dialect, node) : undefined;
    case 'primitive':
      return dialect.facts.hasStringKeys && value.text !== undefined
        ? foreignComponent(value.text, dialect, node)
        : undefined;
    default:
      return undefined;
  }
}

/** A property of the entity type. Its id goes by name, so that a string key means the same where the type is not known. */
export function componentOfProperty({ name, declaration }: Member, dialect: Dialect): Component {
  return { ...foreignComponent(name, dialect, declaration), isForeign: false, schema: declaration };
}

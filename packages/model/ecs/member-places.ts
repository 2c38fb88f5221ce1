import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { pathOf, textOf } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Content } from '../values/contents.ts';
import type { Component } from '../vocabulary/values.ts';
import { fieldsOf, type Field } from './fields.ts';

/** A member of a component, or one nested in it, as a finding names it and points at it. */
export interface MemberPlace {
  /** `inventory.onChange` */
  readonly name: string;
  /** The innermost of its names that is in the component's own file. */
  readonly node: ts.Node;
}

/** A component's fields, without those that a base class answers for as a component of its own. */
export function ownFieldsOf(workspace: Workspace, component: Component): Field[] {
  return fieldsOf(workspace, component).filter(({ declaration }) => {
    const owner = ts.findAncestor(declaration.parent, ts.isClassLike);
    return (
      !owner ||
      owner === component.node ||
      !ts.isClassLike(component.node) ||
      valueOf(workspace, owner)?.kind !== 'component'
    );
  });
}

export function placeOf(component: Component, field: Field, path: Content['path'] = []): MemberPlace {
  const { node, schema } = component;
  const whole = ts.isClassLike(node) ? (node.name ?? node) : (schema ?? node);
  const names = [field.nameNode, ...path];
  const inner = field.isWhole && path.length > 0 ? [] : [field.name];
  return {
    name: [...inner, ...path.map(textOf)].join('.'),
    node: names.findLast((name) => pathOf(name) === pathOf(node)) ?? whole,
  };
}

import ts from 'typescript';
import { groupedBy } from '../files/lists.ts';
import { cachedOn, memoizedByNode, memoizedByNodeAnd } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Member } from '../syntax/members.ts';
import { isFunction, unwrap } from '../syntax/nodes.ts';
import { returnValueOf, valueOf, valueOfMember, valueOfType } from '../values/ask.ts';
import { membersOf, valueOfOwnMember } from '../values/members.ts';
import type { Component, Dialect, Storage, Value } from '../vocabulary/values.ts';

/** A member of a component, with what it holds for each entity. */
export interface Field extends Member, Storage {
  /** It stands for the whole component, which has no members to list. */
  readonly isWhole?: boolean;
}

/** What an initialiser callback gives; any other value is itself. */
export function initialised(workspace: Workspace, value: Value | undefined): Value | undefined {
  return value?.kind === 'function' && isFunction(value.node) ? returnValueOf(workspace, value.node) : value;
}

function contentOf(workspace: Workspace, schema: ts.Node): Value | undefined {
  if (ts.isClassLike(schema)) return { kind: 'class', node: schema };
  if (ts.isInterfaceDeclaration(schema)) return { kind: 'shape', nodes: [schema] };
  if (ts.isTypeNode(schema)) return valueOfType(workspace, schema);
  const value = valueOf(workspace, schema);
  return isFunction(unwrap(schema)) ? initialised(workspace, value) : value;
}

function readFields(workspace: Workspace, { schema, dialect, node, name }: Component): readonly Field[] {
  if (!schema) return [];
  const content = contentOf(workspace, schema);
  const isProperty =
    ts.isPropertySignature(schema) || ts.isMethodSignature(schema) || ts.isPropertyDeclaration(schema);
  if (isProperty || (content?.kind !== 'class' && content?.kind !== 'object' && content?.kind !== 'shape')) {
    const nameNode = isProperty ? schema.name : schema;
    return [
      {
        name,
        isStatic: false,
        declaration: isProperty ? schema : node,
        nameNode,
        assigned: [],
        value: content,
        isWhole: true,
      },
    ];
  }
  const members = membersOf(workspace, content);
  const isSchema = !isFunction(unwrap(schema)) && !ts.isTypeNode(schema);
  const declared = members.map((member): Field => {
    const self = valueOfOwnMember(workspace, member);
    const storage = isSchema ? dialect.storageOf?.({ workspace, dialect, node, self }, member) : undefined;
    return { ...member, ...(storage ?? { value: self }) };
  });
  const listed = content.kind === 'class' ? listedFieldsOf(workspace, content, dialect) : [];
  const ownNames = new Set(members.flatMap((member) => (member.isStatic ? [] : member.name)));
  return [...declared, ...listed.filter((one) => !ownNames.has(one.name))];
}

/** The fields of a class's static schema, which the class need not declare again. */
function listedFieldsOf(workspace: Workspace, type: Value & { kind: 'class' }, dialect: Dialect): Field[] {
  const { node } = type;
  return membersOf(workspace, valueOfMember(workspace, type, 'schema', node)).map((member) => {
    const self = valueOfOwnMember(workspace, member);
    const initial = valueOfMember(workspace, self, 'default', node);
    const storage = dialect.storageOf?.({ workspace, dialect, node, self }, member);
    return { ...member, value: initial?.kind === 'function' ? initial : undefined, ...storage };
  });
}

const fieldsByNode = memoizedByNode((workspace, node: ts.Node): readonly Field[] => {
  const value = valueOf(workspace, node);
  return value?.kind === 'component' ? readFields(workspace, value.component) : [];
}, []);

const fieldsOfType = memoizedByNodeAnd(
  (workspace, _node: ts.Node, component: Component) => readFields(workspace, component),
  [],
);

/** A component's members, inherited ones included. */
export function fieldsOf(workspace: Workspace, component: Component): readonly Field[] {
  if (component.isForeign) return [];
  // These evaluate to what they hold and not to the component, so the cache could not find it again.
  const isOfType =
    component.key !== undefined ||
    ts.isPropertySignature(component.node) ||
    ts.isMethodSignature(component.node) ||
    ts.isPropertyDeclaration(component.node) ||
    ts.isInterfaceDeclaration(component.node);
  return isOfType
    ? fieldsOfType(workspace, component.node, component)
    : fieldsByNode(workspace, component.node);
}

const byName = cachedOn((fields: readonly Field[]) => groupedBy(fields, ({ name }) => name));

export function fieldNamed(workspace: Workspace, component: Component, name: string): Field | undefined {
  return byName(fieldsOf(workspace, component)).get(name)?.[0];
}

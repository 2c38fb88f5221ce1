import type ts from 'typescript';
import { declareComponent } from '../ecs/components.ts';
import { roleOfClass } from '../ecs/roles.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Value } from '../vocabulary/values.ts';
import { libraryType } from './library-values.ts';

export function valueOfClass(workspace: Workspace, node: ts.ClassLikeDeclaration): Value {
  const role = roleOfClass(workspace, node);
  return role?.role === 'component'
    ? declareComponent(node, role.dialect, { schema: node })
    : { kind: 'class', node };
}

/** What `new type()` gives, or what the class means as a type. */
export function instanceOf(workspace: Workspace, type: Value | undefined, isNew = false): Value | undefined {
  if (type?.kind === 'component') return { kind: 'data', component: type.component, path: [] };
  if (type?.kind === 'library') return libraryType(workspace, type, []) ?? { kind: 'instance', of: type };
  if (type?.kind !== 'class' && type?.kind !== 'foreign') return undefined;
  const instance: Value = { kind: 'instance', of: type };
  const role = type.kind === 'class' ? roleOfClass(workspace, type.node) : undefined;
  if (role?.role === 'entity')
    return { kind: 'entity', dialect: role.dialect, type: instance, isOwned: isNew };
  return role?.role === 'world' ? { kind: 'world', dialect: role.dialect, type: instance } : instance;
}

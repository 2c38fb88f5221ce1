import { declareComponent } from '../../ecs/components.ts';
import type { Workspace } from '../../files/workspace.ts';
import { argumentsOf, isCall, lastName, unwrap } from '../../syntax/nodes.ts';
import { stringOf, valueOf } from '../../values/ask.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Component, Dialect, LibraryCall, Storage, Use, Value } from '../../vocabulary/values.ts';
import { anEntity } from '../idioms.ts';
import { entriesOf } from '../schemas.ts';
import { VALUE_SETS } from './built-ins.ts';

export function definedBySpec({ workspace, node, dialect, args: [name, spec] }: LibraryCall): Value {
  const isTag = entriesOf(workspace, spec)?.size === 0;
  return declareComponent(node, dialect, {
    label: stringOf(workspace, name),
    schema: isTag ? undefined : spec,
  });
}

/** The fields are those of a `Schemas.Map`. Any other schema is one value. */
export function definedBySchema(call: LibraryCall): Value {
  const [name, given] = call.args;
  const schema = given && valueOf(call.workspace, given);
  const map = schema?.kind === 'library' && schema.name === 'Schemas.Map' ? schema.node : undefined;
  const spec = (map && argumentsOf(map)[0]) ?? given;
  return definedBySpec({ ...call, args: name && spec ? [name, spec] : call.args });
}

export function isValueSet({
  isForeign,
  name,
  node,
}: Pick<Component, 'isForeign' | 'name' | 'node'>): boolean {
  if (isForeign) return VALUE_SETS.includes(name);
  return isCall(node) && lastName(unwrap(node.expression)) === 'defineValueSetComponentFromSchema';
}

/** A table entry for a schema that is made of others. */
export function composedSchema(name: string): (call: LibraryCall) => Value {
  return ({ dialect, node }) => ({ kind: 'library', dialect, name, node });
}

const SCALAR = /^Schemas\.(?:Boolean|String|Float|Double|Byte|Short|Int|Int64|Number|EnumNumber|EnumString)$/;
const MAX_NESTING = 4;

function heldBy(
  workspace: Workspace,
  dialect: Dialect,
  schema: Value | undefined,
  depth = 0,
): Value | undefined {
  if (schema?.kind !== 'library' || depth > MAX_NESTING) return undefined;
  if (schema.name === 'Schemas.Entity') return anEntity(dialect);
  if (SCALAR.test(schema.name)) return PRIMITIVE;
  const [part] = schema.node ? argumentsOf(schema.node) : [];
  const inner = part && heldBy(workspace, dialect, valueOf(workspace, part), depth + 1);
  if (schema.name === 'Schemas.Array') return { kind: 'collection', element: inner };
  return schema.name === 'Schemas.Optional' ? inner : undefined;
}

export function storageOfField({ workspace, dialect, self }: Use): Storage {
  const value = heldBy(workspace, dialect, self);
  return { value, holdsId: value?.kind === 'entity' };
}

import { initialised } from '../../ecs/fields.ts';
import { valueOf, valueOfType } from '../../values/ask.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { LibraryCall, Storage, Use, Value } from '../../vocabulary/values.ts';
import { anEntity } from '../idioms.ts';
import { libraryPart } from '../library-parts.ts';

export function objectField({ workspace, dialect, node, args }: LibraryCall): Value {
  const type = node.typeArguments?.[0];
  const self = type
    ? valueOfType(workspace, type)
    : initialised(workspace, args[0] && valueOf(workspace, args[0]));
  return { kind: 'library', dialect, name: 'field', self };
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  f32: 24,
  f64: 53,
  i8: 7,
  i16: 15,
  i32: 31,
  u8: 8,
  u16: 16,
  u32: 32,
};

export function storageOfTenetField({ self, dialect }: Use): Storage | undefined {
  if (self?.kind !== 'library') return undefined;
  if (self.name === 'field') return { value: self.self, isThreadLocal: true };
  return self.name === 'entityId'
    ? { value: anEntity(dialect), holdsId: true }
    : { value: PRIMITIVE, bits: INTEGER_BITS[self.name], isThreadLocal: self.name === 'str' };
}

/** `f32(100)` is `f32` with a default. */
export const scalarTypes = [...Object.keys(INTEGER_BITS), 'str'].map(
  (name) => [name, libraryPart(name)] as const,
);

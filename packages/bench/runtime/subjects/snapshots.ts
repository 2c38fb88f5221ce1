import { createWorld } from 'bitecs';
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization';
import { World } from 'tenet-ecs';
import type { Subject } from '../../harness/subject.ts';
import { movementIn as bitecsMovementIn } from '../contenders/bitecs.ts';
import { vectors } from '../contenders/by-id.ts';
import { movementIn } from '../contenders/tenet.ts';
import { times } from '../suite.ts';
import { checkMoved } from './movement.ts';

export interface SnapshotInput {
  readonly library: 'Tenet' | 'bitECS';
  readonly action: 'save' | 'load';
  readonly count: number;
}

interface Snapshots {
  save(): void;
  /** Rolls the world back to the last save. */
  load(): void;
  /** Loads the last save where none of its data is, and sums the positions. */
  result(): number[];
}

function tenet(count: number): Snapshots {
  const world = new World();
  times(count, movementIn(world).build);
  let bytes = world.save();
  return {
    save: () => (bytes = world.save()),
    load: () => world.load(bytes),
    result() {
      const other = new World();
      other.load(bytes);
      return movementIn(other).result();
    },
  };
}

function bitecs(count: number): Snapshots {
  const world = createWorld();
  const components = [vectors(count), vectors(count)] as const;
  const { build, result } = bitecsMovementIn(world, ...components);
  times(count, build);
  const serialize = createSnapshotSerializer(world, [...components]);
  const deserialize = createSnapshotDeserializer(world, [...components]);
  let packet = serialize();
  // Mapping each id to itself spares it from building the entities again, which is its fastest way back.
  const ids = new Map(Array.from({ length: count }, (_, k) => [k + 1, k + 1]));
  return {
    save: () => (packet = serialize()),
    load: () => deserialize(packet, ids),
    result() {
      for (const column of Object.values(components[0])) column.fill(0);
      deserialize(packet, ids);
      return result();
    },
  };
}

export function prepare({ library, action, count }: SnapshotInput): Subject {
  const snapshots = (library === 'Tenet' ? tenet : bitecs)(count);
  return { units: count, step: snapshots[action], verify: () => checkMoved(snapshots, count, 0) };
}

export {
  type AnyComponent,
  type Component,
  component,
  type ComponentOptions,
  type ComponentValue,
  Disabled,
} from './component/component.ts';
export { type Implemented, implemented } from './component/implemented.ts';
export { Engine } from './engine/engine.ts';
export { type Feature, feature } from './engine/feature.ts';
export type { Mechanism, Sender } from './engine/mechanism.ts';
export { type Descriptor, descriptor } from './entity/descriptor.ts';
export type { Entities } from './entity/entities.ts';
export type { EntityId } from './entity/entity-id.ts';
export { TenetError, type TenetErrorCode } from './errors.ts';
export { array, type FixedArray, object, oneOf } from './field/compound.ts';
export type { Data, Field, FieldType, Immutable, Schema, Values } from './field/field.ts';
export { bool, entityId, f32, f64, i8, i16, i32, str, u8, u16, u32 } from './field/scalars.ts';
export type { Query, Rows } from './query/query.ts';
export type { ChangedOptions } from './reaction/changed.ts';
export type { Chunk, Row } from './view/row.ts';
export { type Optional, optional, type Write, write } from './view/terms.ts';
export { type EntityView, entityView, type ViewFilter } from './view/view.ts';
export { World, type WorldOptions } from './world/world.ts';
export { type Group, group, type GroupAccess } from './group/group.ts';
export { Hierarchy } from './hierarchy/hierarchy.ts';
export { type Index, index, type UniqueIndex, uniqueIndex } from './lookup/indexes.ts';
export { event, type EventType } from './message/event.ts';
export { type Sequencer, sequencer } from './message/sequencer.ts';
export { type Step, step } from './message/step.ts';
export { ParallelEngine } from './parallel/parallel-engine.ts';
export { WorkerPool, type WorkerPoolOptions } from './parallel/pool.ts';
export { serveEngines } from './parallel/serve.ts';
export { Profiler, type ProfileReport, type Timing } from './profiler/profiler.ts';
export { type Singleton, singleton } from './singleton/singleton.ts';
export type { Migration, SavedKind } from './snapshot/migration.ts';
export type { LoadOptions } from './snapshot/plan.ts';
export type { SaveOptions } from './snapshot/save.ts';
export type { Routine, Task, TaskOptions } from './task/task.ts';
export { Tasks } from './task/tasks.ts';
export { wait } from './task/wait.ts';
export { type Layer, Layers } from './world/layers.ts';

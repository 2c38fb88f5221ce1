// The inspector's way into a world. None of it is exported from the package.

export { type EngineNode, engineTree } from './engine-tree.ts';
export { type EventRecord, EventLog } from './event-log.ts';
export type { FieldHandle, Part } from './fields.ts';
export { FrameControl, type FrameListener } from './frame-control.ts';
export { type Column, type Population, WorldData } from './world-data.ts';

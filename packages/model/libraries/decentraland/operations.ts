import type { Signature } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall } from '../../vocabulary/values.ts';
import { each } from '../phrases.ts';
import { isValueSet } from './components.ts';

const onComponent = { entity: 0, component: 'self' } as const;
const read: Signature = { ...onComponent, kind: 'get', whenMissing: 'fault' };
const lookUp: Signature = { ...read, whenMissing: 'undefined' };
const add: Signature = { ...onComponent, kind: 'add' };
const destroy: Signature = { kind: 'destroy', entity: 0 };

function methods<Entry>(names: string, entry: Entry): Record<string, Entry> {
  return each(names.replace(/\w+/g, 'component.$&'), entry);
}

/** The methods that add a component and give its data, for writing. */
export const MAKERS = 'create createOrReplace getOrCreateMutable';

/** The short ways in which built-in components are put on an entity. */
const SHORTHANDS = [
  'setBox setPlane setCylinder setSphere setBasicMaterial setPbrMaterial playSound add addValue',
  'setMove setScale setRotate setMoveRotateScale setTextureMove',
  'setMoveContinuous setRotateContinuous setTextureMoveContinuous',
  'createAudioAnalysis createOrReplaceAudioAnalysis',
].join(' ');

export const decentralandOperations: Dialect['operations'] = {
  'component.get': ({ self }: LibraryCall) =>
    self?.kind === 'component' && isValueSet(self.component) ? { ...read, whenMissing: 'harmless' } : read,
  'component.getOrNull': lookUp,
  'component.getMutable': { ...read, isMutable: true },
  'component.getMutableOrNull': { ...lookUp, isMutable: true },
  'component.has': { ...onComponent, kind: 'has' },
  ...methods(MAKERS, { ...add, values: 1 }),
  ...methods(SHORTHANDS, add),
  ...methods('playSingleAnimation stopAllAnimations stopSound remove', {
    ...onComponent,
    kind: 'set',
  } satisfies Signature),
  'component.deleteFrom': { ...onComponent, kind: 'remove' },
  'world.removeEntity': destroy,
  'world.removeEntityWithChildren': destroy,
  removeEntityWithChildren: { ...destroy, entity: 1 },
  'world.getEntityState': { kind: 'alive', entity: 0, givesState: true },
};

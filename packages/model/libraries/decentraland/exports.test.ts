import { expect, test } from 'vitest';
import { loadDecentraland } from '../../tests/decentraland.ts';
import { expectAccountedFor, keysOf } from '../../tests/library-use.ts';
import { decentralandBuiltIns, VALUE_SETS } from './built-ins.ts';
import { decentraland } from './dialect.ts';

const library = loadDecentraland();
const exported = Object.entries(library) as [string, object | undefined][];
const components = exported.filter(([, value]) => typeof value === 'object' && 'componentId' in value);

test('the built-in components are those that the package exports', () => {
  const namesOf = (list: typeof components) => list.map(([name]) => name).sort();
  expect(decentralandBuiltIns.names.toSorted()).toEqual(namesOf(components));
  expect(VALUE_SETS.toSorted()).toEqual(namesOf(components.filter(([, one]) => 'addValue' in one!)));
});

test('each function and method is understood, or needs no understanding', () => {
  const keys = [
    ...exported.flatMap(([name, value]) =>
      typeof value === 'function' && !/^create/.test(name) ? name : [],
    ),
    ...keysOf('world', library.engine),
    ...components.flatMap(([, component]) => keysOf('component', component!)),
  ];
  expectAccountedFor(decentraland, keys, [
    // These neither give an entity nor change what one has.
    'areConnected cyclicParentingChecker deepReadonly executeTask getCompositeProvider getDefaultOpts getGlobal',
    'getWorldPosition getWorldRotation isEqual rotateVectorByQuaternion setCompositeProvider setGlobalPolyfill',
    'world.addTransport world.entityContainer world.removeSystem world.seal world.update',
    // What these give or take is an unknown component.
    'getCompositeRootComponent world.componentsIter world.getComponent world.getComponentOrNull',
    'world.registerComponentDefinition world.removeComponentDefinition',
    // For the transport.
    'component.componentId component.componentName component.componentType component.schema component.iterator',
    'component.dirtyIterator component.dumpCrdtStateToBuffer component.entityDeleted component.getCrdtUpdates',
    'component.updateFromCrdt',
    // Helpers of single built-in components.
    [
      'Mode Shape Texture Transition Type getAudioState getClip getClipOrNull localToWorldDirection',
      'getFlat getFlatOrNull getFlatMutable getFlatMutableOrNull readIntoView tryReadIntoView',
      'hide hideAll hideCrosshair hideJoystick setMainAction showAll showCrosshair showJoystick',
    ]
      .join(' ')
      .replace(/\w+/g, 'component.$&'),
  ]);
});

import * as library from 'ecsy';
import { test } from 'vitest';
import { expectNamesAccountedFor, publicNamesOf } from '../../tests/members.ts';
import { ecsy } from './dialect.ts';

class Mark extends library.TagComponent {}
class Probe extends library.System {
  static queries = { marked: { components: [Mark], listen: { added: true, removed: true, changed: true } } };
  execute() {}
}
const world = new library.World().registerComponent(Mark).registerSystem(Probe);
const system = world.getSystem(Probe);

// The last column holds what is read elsewhere than in the tables, or needs no understanding.
test.each([
  [
    '',
    Object.keys(library),
    `System Component TagComponent SystemStateComponent ObjectPool Types Version createType enableRemoteDevtools
    copyValue cloneValue copyArray cloneArray copyJSON cloneJSON copyCopyable cloneClonable`,
  ],
  [
    'world',
    publicNamesOf(world),
    `options componentsManager entityManager systemManager enabled eventQueues lastTime
    hasRegisteredComponent getSystem getSystems execute stop play stats`,
  ],
  ['System', publicNamesOf(system), 'enabled priority order executeTime initialized canExecute clearEvents'],
  [
    'entity',
    publicNamesOf(world.createEntity()),
    `id name queries numStateComponents getComponents getComponentsToRemove getComponentTypes hasAnyComponents
    copy reset`,
  ],
  ['query', publicNamesOf(system.queries.marked), ''],
  ['component', publicNamesOf(library.Component.prototype), 'checkUndefinedAttributes'],
])('every name of ecsy is accounted for: %s', (owner, names, needless) => {
  expectNamesAccountedFor(ecsy, owner, names, needless);
});

import {
  addComponent,
  addEntity,
  createWorld,
  getComponent,
  observe,
  onGet,
  onSet,
  set,
  setComponent,
} from 'bitecs';
import * as old from 'bitecs-0.3';
import { expect, test } from 'vitest';

type Loose = (...args: unknown[]) => void;

test('values reach only the observers of onSet', () => {
  const [world, Fuel] = [createWorld(), { litres: [] as number[] }];
  const id = addEntity(world);
  addComponent(world, id, set(Fuel, { litres: 1 }));
  setComponent(world, id, Fuel, { litres: 2 });
  expect(Fuel.litres[id]).toBeUndefined();
  observe(world, onSet(Fuel), (one, { litres }) => (Fuel.litres[one] = litres));
  setComponent(world, id, Fuel, { litres: 3 });
  (addComponent as Loose)(world, id, Fuel, { litres: 4 });
  expect(Fuel.litres[id]).toBe(3);
});

test('0.3 takes no values either', () => {
  const [world, Fuel] = [old.createWorld(), old.defineComponent({ litres: old.Types.f32 })];
  const id = old.addEntity(world);
  (old.addComponent as Loose)(world, Fuel, id, { litres: 4 });
  expect(Fuel.litres[id]).toBe(0);
});

test('getComponent gives a copy of what its observer returns', () => {
  const [world, Fuel] = [createWorld(), [] as { litres: number }[]];
  const id = addEntity(world);
  addComponent(world, id, Fuel);
  Fuel[id] = { litres: 1 };
  observe(world, onGet(Fuel), (one) => Fuel[one]);
  getComponent(world, id, Fuel).litres = 2;
  expect(getComponent(world, id, Fuel)).toEqual({ litres: 1 });
});

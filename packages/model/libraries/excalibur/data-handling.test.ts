import { Component, Entity } from 'excalibur';
import { expect, test } from 'vitest';

class Health extends Component {
  constructor(readonly points: number) {
    super();
  }
}

test('a second add is ignored, unless it is forced', () => {
  const entity = new Entity([new Health(1)]);
  expect(entity.addComponent(new Health(2)).get(Health).points).toBe(1);
  expect(entity.addComponent(new Health(3), true).get(Health).points).toBe(3);
});

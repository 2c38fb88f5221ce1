import { test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { ECSY, ecsyEngine } from '../../../../rules/tests/preludes.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');

test('the idioms of the manual get no finding', () => {
  expectSilence(`
    import { Component, createType, copyCopyable, cloneClonable, Not, System, SystemStateComponent, TagComponent, Types, World } from 'ecsy';
    class Vector { x = 0; copy(other) { this.x = other.x; return this; } clone() { return new Vector().copy(this); } }
    const VectorType = createType({ name: 'Vector', default: new Vector(), copy: copyCopyable, clone: cloneClonable });
    class Position extends Component {}
    Position.schema = { at: { type: VectorType }, tags: { type: Types.Array, default: [] } };
    class Colours extends Component {
      constructor(props) { super(false); this.values = []; }
      copy(source) { this.values.length = source.values.length; source.values.forEach((one, k) => { this.values[k] = one; }); return this; }
      clone() { return new this.constructor().copy(this); }
      reset() { this.values.length = 0; }
      dispose() { super.dispose(); }
      static getName() { return 'Colours'; }
    }
    class Mesh extends SystemStateComponent { static schema = { handle: { type: Types.Ref } }; }
    class Camera extends TagComponent {}
    class Draw extends System {
      init(attributes) { this.context = attributes.context; }
      execute() {
        const camera = this.queries.cameras.results[0];
        this.queries.shapes.added.forEach((entity) => entity.addComponent(Mesh, { handle: {} }));
        this.queries.shapes.changed.forEach((entity) => {
          if (entity.hasAllComponents([Mesh, Colours])) entity.getMutableComponent(Colours).values.push(camera.id);
          if (entity.hasAnyComponents([Mesh])) entity.getComponent(Mesh).handle;
        });
        this.queries.shapes.removed.forEach((entity) => {
          if (entity.hasRemovedComponent(Position)) entity.getRemovedComponent(Position).at;
          entity.getComponent(Position, true).at;
        });
        this.queries.meshes.removed.forEach((entity) => entity.getComponent(Mesh).handle);
        const { results } = this.queries.orphans;
        for (let k = results.length - 1; k >= 0; k--) {
          results[k].getComponent(Colours, true).values;
          results[k].removeComponent(Mesh);
        }
        this.stop();
      }
    }
    Draw.queries = {
      cameras: { components: [Camera], mandatory: true },
      shapes: { components: [Position], listen: { added: true, removed: true, changed: [Position] } },
      meshes: { components: [Position, Mesh], listen: { removed: true } },
      orphans: { components: [Mesh, Not(Position)] },
    };
    const world = new World().registerComponent(Position).registerComponent(Mesh).registerComponent(Camera);
    world.registerSystem(Draw, { priority: 1 }).createEntity().addComponent(Camera);
    world.createEntity().addComponent(Position).clone();
    world.getSystem(Draw).play();`);
});

test('includeRemoved excuses a read only when it is on', () => {
  access(
    ecsyEngine(
      'execute() { for (const e of this.queries.movers.results) «e.getComponent(Health, false)».points; }',
    ),
  );
});

test('removeAllComponents takes the entity out of the list', () => {
  checkerOf('no-structural-change-in-loop')(
    ecsyEngine('execute() { for (const e of this.queries.movers.results) «e.removeAllComponents()»; }'),
  );
});

test('a subclass is a component of its own', () => {
  const fixture = `${ECSY}
    class Armour extends Health {}
    export class Wear extends System {
      static queries = { worn: { components: [Armour, Not(Health)] } };
      execute() { for (const e of this.queries.worn.results) «e.getComponent(Health)».points; }
    }`;
  access(fixture);
  checkerOf('no-impossible-query')(fixture.replace(/[«»]/g, ''));
});

import { test } from 'vitest';
import { checkerOf } from '../../../../rules/tests/check.ts';
import { ELICS, elicsEngine } from '../../../../rules/tests/preludes.ts';
import { expectSilence } from '../../tests/library-use.ts';

const access = checkerOf('no-unguaranteed-access');
const leak = checkerOf('no-query-leak');

test('the idioms of the guides get no finding', () => {
  expectSilence(`
    import { createComponent, createSystem, eq, lt, PanelDocument, PanelUI, Pressed, Types, Vector3, World } from '@iwsdk/core';
    const Mode = { Idle: 'idle', Busy: 'busy' } as const;
    const Robot = createComponent('Robot', {
      mode: { type: Types.Enum, enum: Mode, default: Mode.Idle },
      charge: { type: Types.Float32, default: 1, min: 0, max: 1 },
      heading: { type: Types.Vec3, default: [0, 0, 1] },
      leader: { type: Types.Entity, default: null },
    }, 'A robot');
    export class RobotSystem extends createSystem(
      {
        robots: { required: [Robot], excluded: [Pressed] },
        tired: { required: [], where: [lt(Robot, 'charge', 0.1)] },
        panels: { required: [PanelDocument], where: [eq(PanelUI, 'config', '/ui.json')] },
      },
      { speed: { type: Types.Float32, default: 1 } },
    ) {
      private scratch!: Vector3;
      init() {
        this.scratch = new Vector3();
        this.cleanupFuncs.push(this.config.speed.subscribe((speed) => console.log(speed)));
        this.queries.robots.subscribe('qualify', (robot) => robot.setValue(Robot, 'charge', 1), true);
        this.queries.robots.subscribe('disqualify', (robot) => console.log(robot.getValue(Robot, 'charge')));
        this.queries.panels.subscribe('qualify', (panel) => {
          PanelDocument.data.document[panel.index].addEventListener('click', () => this.world.launchXR());
          this.world.visibilityState.subscribe((state) => console.log(state));
        });
      }
      update(delta: number) {
        this.queries.robots.entities.forEach((robot) => {
          robot.object3D!.getWorldPosition(this.scratch);
          robot.getVectorView(Robot, 'heading')[0] += delta * this.config.speed.peek();
          Robot.data.charge[robot.index] -= delta;
          robot.setValue(Robot, 'leader', this.world.playerEntity);
        });
        for (const robot of this.queries.tired.entities) if (robot.getValue(Robot, 'charge')! <= 0) robot.dispose();
      }
    }
    World.create(document.body).then((world) => {
      world.registerComponent(Robot).registerSystem(RobotSystem, { configData: { speed: 2 } });
      world.createTransformEntity().addComponent(Robot);
    });`);
});

test.each([
  `this.queries.movers.«subscribe('qualify', () => {})»`,
  `void this.queries.movers.«subscribe('disqualify', this.greet.bind(this))»`,
  `const greet = () => {}; this.queries.movers.«subscribe('qualify', greet)»`,
  `this.cleanupFuncs.push(this.queries.movers.«subscribe('qualify', () => {})»)`,
  `this.config.speed.«subscribe(this.greet)»`,
  `this.world.visibilityState.«subscribe(this.greet)»`,
  `this.queries.movers.subscribe('qualify', this.greet)`,
  `this.end?.(); this.end = this.queries.movers.subscribe('qualify', () => {})`,
])('a subscription in each frame leaks if it piles up: %s', (code) => {
  leak(elicsEngine(`greet() {} update() { ${code}; }`));
});

test("the manager's queries are queries, and `matches` is a guard", () => {
  access(`${ELICS}
    export class Heal extends createSystem({ living: { required: [Health] } }) {
      update() {
        for (const e of this.queryManager.registerQuery({ required: [Position] }).entities) {
          if (this.queries.living.matches(e)) e.setValue(Health, 'points', 1);
          «e.getValue(Health, 'points')»;
        }
      }
    }`);
});

test("a framework's components are terms like any other, and a panel's document comes with the panel", () => {
  access(`${ELICS}
    import { PanelDocument, PanelUI, XRPlane } from '@iwsdk/core';
    export class Land extends createSystem({ planes: { required: [XRPlane] }, panels: { required: [PanelDocument] } }) {
      update() {
        for (const e of this.queries.planes.entities) «e.getValue(Health, 'points')»;
        for (const e of this.queries.panels.entities) e.setValue(PanelUI, 'maxWidth', 1);
      }
    }`);
});

test('an object or a string that the code tests may be missing; a number reads as 0', () => {
  const Sign = `const Sign = createComponent('Sign', { mesh: { type: Types.Object }, text: { type: 'String' } });`;
  const loop = (body: string) =>
    elicsEngine(`update() { for (const e of this.queries.movers.entities) { ${body} } }`) + Sign;
  access(
    loop(`e.getValue(Sign, 'mesh')?.hide(); const text = e.getValue(Sign, 'text'); if (!text) continue;`),
  );
  access(loop(`show(«e.getValue(Sign, 'mesh')»); «e.getValue(Health, 'points')» ?? 0;`));
});

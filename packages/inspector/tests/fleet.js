/** A small world with one of everything. It takes the runtime as an argument, so that a page can run it too. */
export function fleet(tenet, name = 'Argo') {
  const { array, bool, component, descriptor, entityId, entityView, f32, object, oneOf, str, u8, write } =
    tenet;
  const Position = component('Position', { x: f32, y: f32 });
  const Hull = component('Hull', {
    name: str,
    armour: u8(50),
    docked: bool,
    mood: oneOf('calm', 'angry'),
    escort: entityId,
    trim: array(f32, 2),
    cargo: object(() => ({ ore: 1 })),
  });
  const Red = tenet.group('Red', { morale: f32(1) });
  const Moved = tenet.event('Moved', { who: str });
  const Ship = descriptor('Ship', [Position, Hull]);
  const Rock = descriptor('Rock', [Position]);
  const ShipView = entityView({ position: write(Position), hull: Hull });

  class DriftEngine extends tenet.Engine {
    ships = this.query(ShipView);
    red = this.use(Red);
    moved = this.sender(Moved);
    update(dt) {
      for (const { position } of this.ships) position.x += dt * 60;
      if (dt) this.moved.send({ who: name });
    }
  }
  const drift = new DriftEngine();
  const world = new tenet.World({ engines: [tenet.feature(`${name} physics`, [drift])] });
  const { entities } = world;
  const flagship = entities.build(Ship, Red, Hull({ name }));
  const tender = entities.build(Ship, Hull({ name: 'Tender', armour: 5, mood: 'angry', escort: flagship }));
  const rock = entities.build(Rock, Red, Position({ y: 0.1 }));
  world.use(tenet.Hierarchy).setParent(tender, flagship);
  world.use(tenet.Hierarchy).setParent(rock, tender);

  const ship = (id) => world.query(ShipView).get(id);
  const play = (frames) => {
    for (let k = 0; k < frames; k++) world.update(1 / 60);
  };
  return { world, drift, flagship, tender, rock, ship, play, Hull, Rock, ShipView };
}

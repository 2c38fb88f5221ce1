import { type Mechanism, mechanism } from '../engine/mechanism.ts';
import type { WorldState } from '../world/state.ts';
import type { World } from '../world/world.ts';

export function stateOf(world: World): WorldState {
  return world.use(mechanism<Mechanism<WorldState>>({ open: (link) => link.state }));
}

import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { constant, frameBody, systemFunction } from '../scaffolding.ts';

export function kootaScaffolds(): Scaffolders {
  return {
    component: constant(['trait'], () => 'trait({ value: 0 })'),
    engine: (stem, parts) =>
      systemFunction(stem, ['type World'], 'World', frameBody(parts, `world.query(${parts.join(', ')})`)),
  };
}

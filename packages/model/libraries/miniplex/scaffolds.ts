import type { Scaffolders } from '../../vocabulary/scaffold.ts';
import { frameBody, systemFunction } from '../scaffolding.ts';

export function miniplexScaffolds(): Scaffolders {
  return { engine: (stem) => systemFunction(stem, ['type World'], 'World', frameBody([], '')) };
}

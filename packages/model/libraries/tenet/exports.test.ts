import { test } from 'vitest';
import * as library from '../../../../runtime/index.ts';
import { expectNamesAccountedFor, publicNamesOf } from '../../tests/members.ts';
import { tenet } from './dialect.ts';

const Mark = library.component('SurfaceMark', { rank: library.u8 });
const MarkView = library.entityView({ mark: Mark });
class Probe extends library.Engine {
  readonly lookUp = this.use(library.index(MarkView, ({ mark }) => mark.rank));
  readonly hierarchy = this.use(library.Hierarchy);
}
const engine = new Probe();
const world = new library.World({ engines: [engine] });
const methodsOf = (object: object) => publicNamesOf(Object.getPrototypeOf(object) as object);

// The last column holds what is read elsewhere than in the tables, or needs no understanding.
test.each([
  [
    '',
    Object.keys(library),
    `Engine ParallelEngine Disabled Hierarchy Tasks bool entityId oneOf feature sequencer wait
    Layers Profiler TenetError WorkerPool serveEngines`,
  ],
  ['world', publicNamesOf(world), 'update save load enable disable isEnabled dispose disposed'],
  ['Engine', publicNamesOf(library.Engine.prototype), 'sender'],
  ['entities', methodsOf(world.entities), ''],
  ['query', methodsOf(world.query(MarkView)), 'count each chunks tables seek rowAt'],
  ['lookup', methodsOf(engine.lookUp), 'count'],
  ['Hierarchy', methodsOf(engine.hierarchy), 'setParent'],
])('every name of the runtime is accounted for: %s', (owner, names, needless) => {
  expectNamesAccountedFor(tenet, owner, names, needless);
});

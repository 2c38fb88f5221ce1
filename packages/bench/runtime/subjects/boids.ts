import { ok } from 'node:assert';
import { Worker } from 'node:worker_threads';
import { WorkerPool } from 'tenet-ecs';
import { createFlock } from '../../../../fixtures/boids/src/game.ts';
import { parallelEngines } from '../../../../fixtures/boids/src/parallel-engines.ts';
import type { Subject } from '../../harness/subject.ts';
import { times } from '../suite.ts';

const COUNT = 256_000;
const DT = 1 / 30;

/** Its times are milliseconds for a whole frame, the serial engine included. */
export async function prepare(size: number): Promise<Subject> {
  const spawn = (): Worker =>
    new Worker(new URL('../../../../fixtures/boids/src/worker.js', import.meta.url));
  const workers = size ? new WorkerPool({ engines: parallelEngines, spawn, size }) : undefined;
  await workers?.ready();
  const world = createFlock(COUNT, workers);
  return {
    units: 1e6,
    step: () => world.update(DT),
    verify(steps) {
      if (!workers) return;
      const alone = createFlock(COUNT);
      times(steps, () => alone.update(DT));
      ok(Buffer.from(world.save()).equals(alone.save()), 'The flock differs from that of one thread.');
    },
  };
}

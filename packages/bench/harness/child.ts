// The process of one contender. It warms its subject up, and then does what its parent asks.
import { getHeapStatistics } from 'node:v8';
import type { Gauge, Order, Subject } from './subject.ts';

const WARM_UP_MS = 250;
const WARM_UP_STEPS = 5;
const SAMPLE_MS = 25;
const COUNTED_STEPS = 100;

const { module, input, gauge } = JSON.parse(process.argv[2]!) as Order;
const { prepare } = (await import(module)) as { prepare(input: unknown): Subject | Promise<Subject> };

async function bytesHeld(): Promise<number> {
  // Array buffers are freed by a background thread, some time after a collection.
  for (let k = 0; k < 3; k++) await new Promise((resolve) => setTimeout(resolve, 20, gc!()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const heldBefore = gauge === 'memory' ? await bytesHeld() : 0;
const subject = await prepare(input);
let steps = 0;

/** Gives the milliseconds that a step took. */
async function run(count: number, step = subject.step): Promise<number> {
  const start = performance.now();
  for (let k = 0; k < count; k++) {
    const outcome = step();
    if (outcome instanceof Promise) await outcome;
  }
  steps += count;
  return (performance.now() - start) / count;
}

// V8 inlines a call that has only ever had one target, and the limit's loop ran at half its speed when inlined here.
for (const decoy of [() => 0, () => 1]) await run(100, decoy);
steps = 0;

gc!();
let stepMs = await run(1);
for (const end = performance.now() + WARM_UP_MS; performance.now() < end || steps < WARM_UP_STEPS;) {
  stepMs = await run(Math.ceil(5 / stepMs));
}

async function allocatedBy(count: number): Promise<number> {
  const before = getHeapStatistics().used_heap_size;
  await run(count);
  return getHeapStatistics().used_heap_size - before;
}

const gauges: Record<Gauge, () => Promise<number>> = {
  async time() {
    // The other contenders have had the caches meanwhile.
    await run(1);
    return ((await run(Math.ceil(SAMPLE_MS / stepMs))) * 1e6) / subject.units;
  },
  async allocation() {
    gc!({ type: 'minor' });
    const overhead = await allocatedBy(1);
    return Math.max(0, (await allocatedBy(COUNTED_STEPS + 1)) - overhead) / COUNTED_STEPS;
  },
  memory: async () => ((await bytesHeld()) - heldBefore) / subject.units,
};

async function verify(): Promise<number> {
  // Some scenarios swap values, and would look untouched after a multiple of six steps.
  while (steps % 6 !== 1) await run(1);
  await subject.verify(steps);
  return steps;
}

process.on('message', async (request) =>
  process.send!(await (request === 'verify' ? verify : gauges[gauge])()),
);
process.on('disconnect', () => process.exit());
process.send!(0);

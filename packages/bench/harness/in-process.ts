import { fork } from 'node:child_process';
import type { Contender } from './scenario.ts';
import type { Order } from './subject.ts';

/** Room for all that a hundred steps allocate, so that no collection hides any of it. */
const NO_COLLECTIONS = ['--min-semi-space-size=512', '--max-semi-space-size=512'];

/** A contender that runs in a process of its own, which sleeps between its turns. */
export function inProcess<Input>(
  name: string,
  order: Order<Input>,
  flags: readonly string[] = [],
): Contender {
  return {
    name,
    async start() {
      const child = fork(new URL('child.js', import.meta.url), [JSON.stringify(order)], {
        execArgv: ['--expose-gc', ...(order.gauge === 'allocation' ? NO_COLLECTIONS : []), ...flags],
        env: { ...process.env, NODE_ENV: 'production' },
      });
      const ended = new Promise<never>((_, reject) =>
        child.on('exit', () => reject(new Error(`${name} failed.`))),
      );
      const answer = (): Promise<number> =>
        Promise.race([ended, new Promise<number>((resolve) => child.once('message', resolve))]);
      const ask = (request: string): Promise<number> => (child.send(request), answer());
      await answer();
      return {
        measure: () => ask('measure'),
        async stop() {
          await ask('verify');
          child.disconnect();
        },
      };
    },
  };
}

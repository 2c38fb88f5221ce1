// The differences between Node and browsers. Node's modules are asked for at run time, so bundlers see no import.
import type { MessagePort as NodePort, Worker as NodeWorker } from 'node:worker_threads';

/** A browser's `Worker`, or one from `node:worker_threads`. */
export interface AnyWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** A worker's way to its pool. */
export interface Parent {
  post(message: unknown): void;
  listen(receive: (message: never) => void): void;
  /** Node says when a worker is about to end. Browsers do not. */
  beforeExit(note: () => void): void;
}

const node = (): NodeJS.Process | undefined => globalThis.process;

export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

export function coreCount(): number {
  return (
    globalThis.navigator?.hardwareConcurrency ??
    node()?.getBuiltinModule?.('node:os').availableParallelism() ??
    1
  );
}

export function watchWorker(
  worker: AnyWorker,
  receive: (message: never) => void,
  lose: (reason: string, cause?: unknown) => void,
): void {
  if ('on' in worker) {
    (worker as NodeWorker)
      .on('message', (message) => receive(message as never))
      .on('error', (error: Error | undefined) => lose(`threw: ${error?.message}`, error))
      .on('exit', (code) => lose(`exited with code ${code}`));
  } else {
    (worker as Worker).addEventListener('message', ({ data }) => receive(data as never));
    (worker as Worker).addEventListener('error', (event) => {
      event.preventDefault();
      lose(event.message ? `threw: ${event.message}` : 'could not load its script', event.error);
    });
  }
}

/** Lets a Node program end although the worker still runs. */
export function release(worker: AnyWorker): void {
  (worker as Partial<NodeWorker>).unref?.();
}

/** `undefined` outside a worker. */
export function findParent(): Parent | undefined {
  const port: NodePort | null | undefined = node()?.getBuiltinModule?.('node:worker_threads').parentPort;
  if (port) {
    return {
      post: (message) => port.postMessage(message),
      listen: (receive) => port.on('message', (message) => receive(message as never)),
      beforeExit: (note) => node()!.on('exit', note),
    };
  }
  if (!('WorkerGlobalScope' in globalThis)) return undefined;
  return {
    post: (message) => postMessage(message),
    listen: (receive) => addEventListener('message', ({ data }) => receive(data as never)),
    beforeExit: () => {},
  };
}

import { fail } from '../errors.ts';
import { Board, hasBlocks } from './board.ts';
import { Desk } from './desk.ts';
import { findParent } from './host.ts';
import { type Chart, mirror } from './mirror.ts';
import { type Briefing, construct, type EngineClasses, type Greeting } from './protocol.ts';

/** Makes this worker serve a `WorkerPool`. Call it in the worker's script, with the list that the pool was given. */
export function serveEngines(engines: EngineClasses): void {
  const workloads = construct(engines, 'serveEngines');
  const parent =
    findParent() ??
    fail('invalid-argument', "serveEngines runs only in a worker. Call it in the worker's script.");
  const charts: Chart[] = [];
  let received = 0;

  function runBlock({ engine, phase, dt }: Board, block: number): void {
    const workload = workloads[engine]!;
    const { tables } = workload.link.state.storage;
    const { counts } = charts[engine]!;
    for (let k = 0; k < counts.length; k++) tables[k]!.count = counts[k]!;
    workload.runBlock(phase, dt, block);
  }

  /** Returns only when a message is on its way, which a worker cannot receive while it runs or sleeps. */
  function work(board: Board, desk: Desk): void {
    // The ticket is read first: the charts for its job were posted before it was.
    for (let ticket = board.ticket; desk.posted === received; ticket = board.ticket) {
      desk.beat();
      if (!hasBlocks(ticket)) board.sleepUntilOffer(ticket);
      const block = board.take(ticket);
      if (block < 0) continue;
      try {
        runBlock(board, block);
      } catch (error) {
        desk.report({ block, error });
      }
      board.finishBlock();
    }
  }

  parent.listen((briefing: Briefing | undefined) => {
    if (!briefing?.tenetBoard) return;
    const desk = new Desk(briefing.desk);
    if (!received++) parent.beforeExit(() => desk.noteExit());
    for (const chart of briefing.charts) mirror(workloads[chart.engine]!, (charts[chart.engine] = chart));
    work(new Board(briefing.tenetBoard), desk);
  });
  parent.post({ tenetEngines: workloads.map(({ signature }) => signature) } satisfies Greeting);
}

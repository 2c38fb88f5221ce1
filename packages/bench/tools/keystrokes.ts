const KEYSTROKES = 40;

/** The 95th percentile of the times that a run of keystrokes takes, after one to warm up. */
export async function slowKeystroke(type: (stroke: number) => number | Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let stroke = 0; stroke < KEYSTROKES + 2; stroke++) times.push(await type(stroke));
  return times.slice(2).sort((a, b) => a - b)[Math.ceil(KEYSTROKES * 0.95) - 1]!;
}

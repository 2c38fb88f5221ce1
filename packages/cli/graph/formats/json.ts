import type { Graph } from '../graph.ts';

export function json(graph: Graph): string {
  return `${JSON.stringify({ version: 1, ...graph }, undefined, 2)}\n`;
}

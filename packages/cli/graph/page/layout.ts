import { Graph as Drawing, layout } from '@dagrejs/dagre';
import type { Graph, GraphEdge, GraphNode } from '../graph.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Layout extends Size {
  centreOf(node: GraphNode): Point;
  routeOf(edge: GraphEdge): readonly Point[];
}

export const COLUMN_GAP = 64;

export function layOut({ nodes, edges }: Graph, sizeOf: (node: GraphNode) => Size): Layout {
  // dagre keeps nodes in plain objects, where a user's name could be a key that means something.
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const drawing = new Drawing().setGraph({
    rankdir: 'LR',
    nodesep: 10,
    edgesep: 6,
    ranksep: COLUMN_GAP,
    marginx: 14,
    marginy: 14,
  });
  for (const node of nodes) drawing.setNode(keys.get(node.id)!, { ...sizeOf(node) });
  for (const { from, to } of edges) drawing.setEdge(keys.get(from)!, keys.get(to)!, {});
  layout(drawing);
  return {
    ...(drawing.graph() as Size),
    centreOf: ({ id }) => drawing.node(keys.get(id)!) as Point,
    routeOf: ({ from, to }) => (drawing.edge(keys.get(from)!, keys.get(to)!) as { points: Point[] }).points,
  };
}

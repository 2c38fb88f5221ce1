import ts from 'typescript';
import { contains } from '../syntax/nodes.ts';
import { graphAround } from './graph.ts';

/** Whether what `node` throws is caught in the same run of its function. */
export function isCaught(node: ts.Node): boolean {
  const { owner } = graphAround(node);
  const catches = (outer: ts.Node): boolean =>
    ts.isTryStatement(outer) && outer.catchClause !== undefined && contains(outer.tryBlock, node);
  return ts.findAncestor(node, (outer) => (outer === owner ? 'quit' : catches(outer))) !== undefined;
}

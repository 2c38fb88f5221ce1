import type ts from 'typescript';
import { nameNodeOf, pathOf } from '../model/index.ts';
import type { Location, Span } from './results.ts';

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function locationOf(node: ts.Node): Location {
  return { path: pathOf(node), ...spanOf(node) };
}

/** Where a declaration's name stands, or the whole of one that has none. */
export function locationOfName(node: ts.Node): Location {
  return locationOf(nameNodeOf(node) ?? node);
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

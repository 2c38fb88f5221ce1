import type ts from 'typescript';
import { checkFile, RULE_PREFIX } from '../../../rules/index.ts';
import {
  enginesOwning,
  nodeAt,
  pathOf,
  relativePath,
  treeOf,
  viewsOf,
  type Component,
  type Engine,
  type PresetName,
  type Workspace,
} from '../../model/index.ts';
import { absolute } from '../files/places.ts';
import type { Place, Violation } from './graph.ts';

export function placeOf(node: ts.Node, position = node.getStart()): Place {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(position);
  return { file: relativePath(absolute('.'), pathOf(node)), line: line + 1 };
}

/** Each finding, with the ids of the engines or components that it is about. */
export function violationsIn(
  workspace: Workspace,
  paths: readonly string[],
  { engines, components }: { engines: readonly Engine[]; components: readonly Component[] },
  preset: PresetName | undefined,
): { violation: Violation; owners: readonly string[] }[] {
  const owners = new Map<ts.Node, Set<string>>();
  const own = (node: ts.Node, id: string): void => {
    // A finding often points at the name to which the declaration is assigned.
    const holder =
      (node.parent as Partial<ts.HasExpressionInitializer>).initializer === node ? node.parent : node;
    owners.set(holder, (owners.get(holder) ?? new Set()).add(id));
  };
  for (const { node, id, isForeign } of components) if (!isForeign) own(node, id);
  for (const engine of engines) {
    for (const { node } of [engine, ...viewsOf(workspace, engine)]) own(node, engine.id);
  }
  const ownersAt = (place: ts.Node): string[] => {
    for (let node = place; node.parent; node = node.parent) {
      if (owners.has(node)) return [...owners.get(node)!];
    }
    return enginesOwning(workspace, place).map(({ id }) => id);
  };
  return paths.flatMap((path) =>
    checkFile(workspace, path, preset).map(({ rule, severity, message, start }) => {
      const node = nodeAt(treeOf(workspace, path)!, start);
      const violation = { rule: RULE_PREFIX + rule, severity, message, ...placeOf(node, start) };
      return { violation, owners: ownersAt(node) };
    }),
  );
}

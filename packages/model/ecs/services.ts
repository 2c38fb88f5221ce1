import ts from 'typescript';
import { configAt, matchesGlobs } from '../config/load.ts';
import type { Workspace } from '../files/workspace.ts';
import { lastName, pathOf } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import type { Value } from '../vocabulary/values.ts';
import { nameOf } from './components.ts';
import { isInKindFolder } from './namespaces.ts';

/** Whether a class or interface says by its name or its folder that it is a service. */
export function isNamedService(node: ts.Node): boolean {
  return (
    nameOf(node).endsWith('Service') || (ts.isClassLike(node) && isInKindFolder(pathOf(node), 'services'))
  );
}

/** The declaration of the service that a value is. */
export function serviceOfValue(value: Value | undefined): ts.Node | undefined {
  const node =
    value?.kind === 'instance'
      ? classNodeOf(value.of)
      : value?.kind === 'shape'
        ? value.nodes.find(ts.isInterfaceDeclaration)
        : undefined;
  return node && isNamedService(node) ? node : undefined;
}

/** Whether the config lists the file as a composition root. */
export function isListedRoot(workspace: Workspace, path: string): boolean {
  return matchesGlobs(workspace, path, configAt(workspace, path).compositionRoots);
}

/** The calls in `scope` that make a world. */
export function worldsMadeIn(workspace: Workspace, scope: ts.Node): ts.Node[] {
  const isMaking = (call: ts.CallExpression | ts.NewExpression): boolean =>
    ts.isNewExpression(call) || /^create(?:World)?$/.test(lastName(call.expression) ?? '');
  return within(scope, 'calls').filter(
    (call) => isMaking(call) && valueOf(workspace, call)?.kind === 'world',
  );
}

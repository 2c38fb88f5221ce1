import type ts from 'typescript';
import { dialectsAround } from '../dialects/in-use.ts';
import { operationsIn } from '../ecs/operations.ts';
import { memoizedByNode } from '../files/memo.ts';
import { argumentsOf, isCall } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import type { Component } from '../vocabulary/values.ts';
import { componentNamedBy } from './handouts.ts';

/** Field values that code gives a component. */
export interface Giving {
  readonly component: Component;
  readonly mention: ts.Node;
  readonly values: ts.Expression;
  readonly isIgnored?: boolean;
}

export const givingsIn = memoizedByNode((workspace, tree: ts.SourceFile): readonly Giving[] => {
  const ofOperations = operationsIn(workspace, tree).flatMap(({ components: [named], values, node }) => {
    // What stands further from the component is the value of one field, whose name comes between.
    const args = isCall(node) ? argumentsOf(node) : [];
    const isWhole = named && values && args[args.indexOf(values) - 1] === named.node;
    return isWhole ? [{ component: named.component, mention: named.node, values }] : [];
  });
  const others = dialectsAround(workspace, tree).flatMap((dialect) =>
    within(tree, 'calls')
      .flatMap((call) => dialect.dataHandling?.valuesAt?.(workspace, call) ?? [])
      .flatMap((given) => {
        const component = componentNamedBy(workspace, dialect, given.mention);
        return component ? [{ ...given, component }] : [];
      }),
  );
  return [...ofOperations, ...others];
}, []);

import ts from 'typescript';
import {
  argumentsOf,
  contains,
  isCall,
  operationsIn,
  readTerms,
  type Call,
  type Component,
  type FirstAdd,
  type LibraryCall,
  type Operation,
  type SecondAdds,
  type Workspace,
} from '../../packages/model/index.ts';

/** One component that a call adds, in a library where that works only on an entity that lacks it. */
export interface Add extends FirstAdd {
  readonly operation: Operation;
  readonly call: LibraryCall;
  readonly component: Component;
  readonly facts: SecondAdds<LibraryCall, Component>;
}

export function libraryCallOf(workspace: Workspace, { node, dialect }: Operation): LibraryCall {
  return { workspace, dialect, node: node as Call, args: argumentsOf(node as Call), self: undefined };
}

export function* addsIn(workspace: Workspace, tree: ts.SourceFile): Generator<Add> {
  for (const operation of operationsIn(workspace, tree)) {
    const { kind, node, isDeferred, dialect, components } = operation;
    const facts = dialect.misuses?.secondAdds;
    if (kind !== 'add' || !facts || isDeferred || !isCall(node)) continue;
    const call = libraryCallOf(workspace, operation);
    for (const part of facts.partsOf(call)) {
      const named = components.find((one) => contains(one.node, part.mention));
      const component = named?.component ?? readTerms(call, [part.mention]).terms[0]?.component;
      if (component) yield { ...part, operation, call, component, facts };
    }
  }
}

/** `try { add } catch {}` is a way to say "unless it is there". */
function isExpectedToFail({ node }: LibraryCall): boolean {
  const block = node.parent.parent;
  if (!ts.isBlock(block) || block.statements.length > 1 || !ts.isTryStatement(block.parent)) return false;
  return block.parent.tryBlock === block && block.parent.catchClause !== undefined;
}

/** Whether it does harm for the entity to have the component already. */
export function needsAbsence({ values, facts, call }: Add): boolean {
  return values !== undefined || (facts.outcome === 'throws' && !isExpectedToFail(call));
}

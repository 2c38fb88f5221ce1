import ts from 'typescript';
import {
  accessOn,
  bindingOf,
  callOf,
  callTaking,
  canPrecede,
  commonAncestorOf,
  contains,
  declarationOf,
  dereferencesOf,
  dialectOfValue,
  enclosingFunction,
  holdsAt,
  isBorrowedWhole,
  isConditional,
  isReference,
  lastName,
  operationAt,
  operationsIn,
  pauseBefore,
  reassignmentsOf,
  runAround,
  subjectKey,
  subjectOf,
  valueOf,
  within,
  wrapped,
  writesThrough,
  type Dialect,
  type FunctionNode,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { isChecked } from './liveness-checks.ts';

/** The first use of an entity, or of borrowed data, at a time when it may be gone. */
export interface StaleUse {
  readonly kind: 'entity' | 'row' | 'destroyed';
  readonly node: ts.Node;
  readonly dialect: Dialect;
  /** What came between: `await`, `setTimeout`, or the call that destroys. */
  readonly after: string;
}

/** Comparing an entity, logging it, forgetting it and asking whether it is there can do no harm. */
function isInnocent(workspace: Workspace, use: ts.Node): boolean {
  const { parent } = wrapped(use);
  if (
    ts.isTemplateSpan(parent) ||
    ts.isReturnStatement(parent) ||
    (ts.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operatorToken.getText()))
  )
    return true;
  const access = accessOn(use);
  if (access && /^_*(?:e?id|index)$/.test(lastName(access) ?? '')) return isInnocent(workspace, access);
  const call = access ? callOf(access) : callTaking(use);
  const kind = operationAt(workspace, call ?? access ?? use)?.kind;
  if (kind === 'alive' || kind === 'has' || kind === 'tie') return true;
  if (!call)
    return (
      ts.isIfStatement(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      (ts.isPropertyAssignment(parent) && lastName(parent.name) === 'entity')
    );
  if (
    /^console\.|(?:^|\.)(?:log|warn|error|debug|delete|has|includes|resolve)$/.test(call.expression.getText())
  )
    return true;
  const isLookUp = lastName(call.expression) === 'get' && !kind;
  return (
    isChecked(workspace, use).followsFrom(call as ts.Expression, true) &&
    dereferencesOf(call).length === 0 &&
    !(isLookUp && callTaking(call))
  );
}

/** Where a dead entity stays itself, only a change to it does harm: it is lost, or brings the entity back. */
function changes(workspace: Workspace, use: ts.Node): boolean {
  const statement = ts.findAncestor(use, ts.isStatement) ?? use;
  return operationsIn(workspace, statement).some(
    (operation) =>
      (contains(operation.entity, use) || bindingOf(use) === operation.entity) &&
      (operation.kind === 'add' ||
        (operation.kind === 'remove' && operation.dialect.facts.entities === 'objects') ||
        writesThrough(workspace, operation).length > 0),
  );
}

function staleUseAt(
  workspace: Workspace,
  use: ts.Identifier,
  variable: ts.Node,
): (StaleUse & { fn: FunctionNode }) | undefined {
  const value = valueOf(workspace, variable);
  const dialect = dialectOfValue(value);
  const isEntity = value?.kind === 'entity' && !value.isOwned;
  const pause = dialect && (isEntity || isBorrowedWhole(value)) && pauseBefore(workspace, variable, use);
  if (!pause || reassignmentsOf(variable).length > 0) return undefined;
  const found = { node: use, dialect, after: pause.word, fn: pause.fn };
  if (!isEntity) return { kind: 'row', ...found };
  if (dialect.facts.deadEntitiesAreUnsafe ? isInnocent(workspace, use) : !changes(workspace, use))
    return undefined;
  return holdsAt(isChecked(workspace, variable), use, { after: pause.position, inside: pause.fn })
    ? undefined
    : { kind: 'entity', ...found };
}

const MAY_PAUSE =
  /\b(?:await|yield|then|catch|finally|set(?:Timeout|Interval|Immediate)|request(?:AnimationFrame|IdleCallback))\b/;

function usesAfterPauses(workspace: Workspace, tree: ts.SourceFile): StaleUse[] {
  const found = new Map<string, StaleUse>();
  const outermost = within(tree, 'functions').filter(
    (fn) => !enclosingFunction(fn) && MAY_PAUSE.test(fn.getText()),
  );
  for (const use of outermost.flatMap((fn) => within(fn, 'identifiers')).filter(isReference)) {
    const variable = declarationOf(use);
    const stale =
      variable &&
      enclosingFunction(variable) &&
      !ts.isTypeNode(use.parent) &&
      staleUseAt(workspace, use, variable);
    if (!stale) continue;
    // The parts of one destructured row are one mistake.
    const key = `${stale.fn.pos} ${ts.isBindingElement(variable) ? variable.parent.pos : subjectKey(workspace, use)}`;
    if (!found.has(key)) found.set(key, stale);
  }
  return [...found.values()];
}

function useAfterDestroy(workspace: Workspace, destroy: Operation): StaleUse[] {
  const { dialect, entity, node } = destroy;
  const run = runAround(node);
  const subject = subjectOf(workspace, entity);
  if (!run || ts.isExpression(subject) || reassignmentsOf(subject).length > 0) return [];
  const use = operationsIn(workspace, run).find((other) => {
    if (
      !dialect.facts.failsAfterDestroy.includes(other.kind) ||
      subjectOf(workspace, other.entity) !== subject
    )
      return false;
    if (runAround(other.node) !== run || !canPrecede(node, other.node)) return false;
    // Two conditions may exclude each other, which cannot be told from here.
    const common = commonAncestorOf(node, other.node);
    if (isConditional(node, common) && isConditional(other.node, common)) return false;
    return !holdsAt(isChecked(workspace, entity), other.node, { after: node.end });
  });
  return use ? [{ kind: 'destroyed', node: use.entity, dialect, after: node.getText() }] : [];
}

export function staleUsesIn(workspace: Workspace, tree: ts.SourceFile): StaleUse[] {
  const destroys = operationsIn(workspace, tree).filter(({ kind }) => kind === 'destroy');
  return [
    ...usesAfterPauses(workspace, tree),
    ...destroys.flatMap((destroy) => useAfterDestroy(workspace, destroy)),
  ];
}

import ts from 'typescript';
import {
  argumentsOf,
  conditionsAt,
  copyAt,
  graphAround,
  insertAt,
  isAssignment,
  isCall,
  isGuarded,
  isRedefined,
  isRepeatable,
  isThisAccess,
  listAround,
  lookUp,
  loopsAround,
  mayFollow,
  mentionOfWorld,
  operationsIn,
  quoted,
  receiverOf,
  replaceNode,
  runAround,
  spacingOf,
  stepAt,
  subjectOf,
  termFor,
  textOf,
  unwrap,
  usesOfHandout,
  valueOf,
  within,
  wrapped,
  type Edit,
  type FlowGraph,
  type Handout,
  type ObjectUse,
  type Workspace,
} from '../../packages/model/index.ts';
import type { LostWrites } from './copies.ts';
import type { PropertyChange } from './property-changes.ts';
import type { UnheardChange } from './unheard-changes.ts';

/** Fills in a dialect's phrase. */
export function worded(phrase: string, names: Readonly<Record<string, string>>): string {
  return phrase.replace(/\{(\w+)\}/g, (_, key: string) => names[key]!);
}

/** The statement that is nothing but a write, where another can follow it. */
function statementOf({ moment }: ObjectUse): ts.Statement | undefined {
  const { parent } = wrapped(moment);
  return ts.isExpressionStatement(parent) && listAround(parent) ? parent : undefined;
}

function callAfter(statement: ts.Statement, call: string): Edit {
  const hasSemicolon = statement.getText().endsWith(';');
  const spacing = spacingOf(statement);
  const gap = hasSemicolon || spacing.includes('\n') ? spacing : `;${spacing}`;
  return insertAt(statement, statement.end, `${gap}${call}${hasSemicolon ? ';' : ''}`);
}

/** Whether a pause, a removal or a destruction can follow a place. */
function mayEndAfter(workspace: Workspace, start: ts.Node, graph: FlowGraph): boolean {
  const ends = operationsIn(workspace, graph.owner).filter(
    ({ kind }) => kind === 'destroy' || kind === 'remove',
  );
  const follows = mayFollow(graph, [stepAt(start, graph)]);
  return [...within(graph.owner, 'suspensions'), ...ends.map(({ node }) => node)].some((node) =>
    follows(stepAt(node, graph)),
  );
}

/** The names of a handout's entity and component at a statement, if the entity is sure to have the component there. */
function namesAt(
  workspace: Workspace,
  place: ts.Statement,
  { entity, mention, holder, operation, isRendered }: Handout,
): Record<string, string> | undefined {
  if (!entity || isRendered || runAround(place) !== runAround(ts.isParameter(holder) ? holder.name : holder))
    return undefined;
  if (
    operation &&
    !(isCall(operation.node) && receiverOf(operation.node) && !ts.isOptionalChain(operation.node))
  )
    return undefined;
  const mayBeGone = mayEndAfter(workspace, holder, graphAround(place));
  const name = ts.isParameter(entity) ? textOf(entity.name) : undefined;
  const isSame =
    name === undefined
      ? ts.isIdentifier(unwrap(entity)) || isThisAccess(unwrap(entity))
      : lookUp(place, name) === entity;
  const entityText = name ?? copyAt(place, entity)?.text;
  const component = copyAt(place, mention)?.text;
  if (mayBeGone || !isSame || isRedefined(subjectOf(workspace, entity)) || !entityText || !component)
    return undefined;
  return { entity: entityText, component };
}

/** Stores each field right after its write. The whole copy could undo what other code has set since it was taken. */
export function storeCopy(workspace: Workspace, { handout, writes }: LostWrites): Edit[] | undefined {
  const phrase = handout.isWrittenBack ? undefined : handout.component.dialect.dataHandling?.storing?.call;
  const runs = new Map<ts.Statement, readonly ts.PropertyAccessExpression[]>();
  for (const write of writes) {
    const statement = write.site === write.node ? statementOf(write) : undefined;
    const { node } = write;
    if (!phrase || !statement || !ts.isPropertyAccessExpression(node) || !isRepeatable(node))
      return undefined;
    if (ts.isDeleteExpression(write.moment)) return undefined;
    // Writes in a row get one call.
    const previous = [...runs.keys()].at(-1);
    const isNext = previous?.end === statement.pos;
    runs.set(statement, [...(isNext ? runs.get(previous)! : []), node]);
    if (isNext) runs.delete(previous);
  }
  const edits = [...runs].map(([statement, targets]) => {
    const names = namesAt(workspace, statement, handout);
    const fields = new Set(targets.map((target) => `${target.name.text}: ${target.getText()}`));
    return (
      names && callAfter(statement, worded(phrase!, { ...names, values: `{ ${[...fields].join(', ')} }` }))
    );
  });
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

export function tellWatchers(workspace: Workspace, { handout, write }: UnheardChange): Edit[] | undefined {
  const { component, operation, entity } = handout;
  const cure = component.dialect.dataHandling?.watching?.cure;
  if (cure && 'getter' in cure) {
    const call =
      operation && isCall(operation.node) && argumentsOf(operation.node).length === 1
        ? operation.node
        : undefined;
    const method = call && !operation!.readsRemoved ? unwrap(call.expression) : undefined;
    // It tells them at once, so it must not run where nothing changes.
    const isSure =
      method &&
      graphAround(write.site) === graphAround(method) &&
      conditionsAt(write.site, method).length === 0;
    return isSure && ts.isPropertyAccessExpression(method)
      ? [replaceNode(method.name, cure.getter)]
      : undefined;
  }
  // Watchers may run at once, so they are told after the last change.
  const last = usesOfHandout(workspace, handout).findLast(({ kind }) => kind === 'write')!;
  const [first, statement] = [statementOf(write), statementOf(last)];
  const isEntity = entity && valueOf(workspace, entity)?.kind === 'entity';
  const names =
    isEntity && statement && statement.parent === first?.parent
      ? namesAt(workspace, statement, handout)
      : undefined;
  return cure && statement && names ? [callAfter(statement, worded(cure.call, names))] : undefined;
}

export function changeThroughWorld(
  workspace: Workspace,
  { kind, access, component, change }: PropertyChange,
): Edit[] | undefined {
  const { dialect, entity } = access;
  const statement = change.parent;
  const value = valueOf(workspace, entity);
  const view = value?.kind === 'entity' ? value.from?.view : undefined;
  const isPlain = !isAssignment(change) || change.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  // An add does nothing, or throws, where the component is there. And a change to the query that a loop goes through can upset it.
  const { isStrict, [kind]: phrase } = dialect.dataHandling!.propertyChanges!;
  const isSafe =
    kind === 'add'
      ? view && termFor(view, component.id, 'excluded')
      : !isStrict || isGuarded(workspace, entity, component, change);
  const isInLiveLoop = loopsAround(workspace, change).some(
    ({ query, style }) => query.dialect.loopHazard?.(query, style) === 'any',
  );
  if (!ts.isExpressionStatement(statement) || !isPlain || !isSafe || isInLiveLoop || !view) return undefined;
  // A cast can hide that the entity's type has no such key.
  if (!ts.isIdentifier(entity) || component.isForeign) return undefined;
  const world = mentionOfWorld(workspace, statement, dialect, entity, view);
  const names = {
    entity: entity.getText(),
    component: quoted(change, component.name),
    values: isAssignment(change) ? change.right.getText() : '',
  };

  return world && [...world.edits, replaceNode(change, worded(phrase, { ...names, world: world.text }))];
}

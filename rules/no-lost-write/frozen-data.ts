import ts from 'typescript';
import {
  copyAt,
  declarationOf,
  entryOf,
  graphAround,
  handoutsIn,
  isMemberAccess,
  isTakenForWriting,
  lookUp,
  mayFollow,
  operationsIn,
  referencesTo,
  removeItem,
  replaceNode,
  stepAt,
  unwrap,
  usesOfHandout,
  within,
  type Edit,
  type Handout,
  type ObjectUse,
  type Workspace,
} from '../../packages/model/index.ts';

/** Writes through data that is only for reading. At the top they throw, and further in they are never sent. */
export interface FrozenWrites {
  readonly kind: 'frozen' | 'unsent';
  readonly handout: Handout;
  readonly writes: readonly ObjectUse[];
}

export function* frozenWritesIn(workspace: Workspace, tree: ts.SourceFile): Generator<FrozenWrites> {
  for (const handout of handoutsIn(workspace, tree)) {
    if (!handout.isFrozen || handout.holder.getSourceFile() !== tree) continue;
    const writes = usesOfHandout(workspace, handout).filter(
      ({ kind, path }) => kind === 'write' && path.length > 0,
    );
    const refused = writes.filter(({ path }) => path.length === 1);
    if (refused.length > 0) yield { kind: 'frozen', handout, writes: refused };
    const unsent = writes.filter(
      ({ path, site }) => path.length > 1 && !isTakenForWriting(workspace, handout, site),
    );
    if (unsent.length > 0) yield { kind: 'unsent', handout, writes: unsent };
  }
}

function rootOf(node: ts.Node): ts.Node {
  const inner = unwrap(node);
  return isMemberAccess(inner) ? rootOf(inner.expression) : inner;
}

/** Puts a look-up in the place of a row's data, in one write. */
function throughEntity(
  { holder, mention }: Handout,
  { node, site }: ObjectUse,
  getter: string,
): Edit | undefined {
  const name = node === site ? rootOf(node) : undefined;
  const row = (holder as ts.VariableDeclaration).name;
  if (!name || !ts.isIdentifier(name) || !ts.isArrayBindingPattern(row)) return undefined;
  const [entity] = row.elements;
  if (declarationOf(name)?.parent !== row || !entity || !ts.isBindingElement(entity)) return undefined;
  const [text, component] = [entity.name.getText(), copyAt(name, mention)?.text];
  return component && lookUp(name, text) === entity
    ? replaceNode(name, `${component}.${getter}(${text})`)
    : undefined;
}

/** A row keeps its data when the entity loses it, and a look-up would throw. */
function mayBeGone(workspace: Workspace, { holder }: Handout, writes: readonly ObjectUse[]): boolean {
  const graph = graphAround(holder);
  const ends = operationsIn(workspace, graph.owner).filter(
    ({ kind }) => kind === 'destroy' || kind === 'remove',
  );
  const steps = [...ends.map(({ node }) => node), ...within(graph.owner, 'suspensions')].map((node) =>
    stepAt(node, graph),
  );
  const follows = mayFollow(graph, steps, [stepAt(holder, graph)]);
  return writes.some(({ moment }) => graphAround(moment) !== graph || follows(stepAt(moment, graph)));
}

export function takeForWriting(
  workspace: Workspace,
  { kind, handout, writes }: FrozenWrites,
): Edit[] | undefined {
  const { holder, operation, component } = handout;
  const { getter, mutableForms } = component.dialect.dataHandling!.sending!;
  if (ts.isCallExpression(holder)) {
    const method = operation && unwrap(holder.expression);
    if (!method || !ts.isPropertyAccessExpression(method)) return undefined;
    const mutable = entryOf(mutableForms, method.name.text);
    return mutable === undefined ? undefined : [replaceNode(method.name, mutable)];
  }
  // The row is a copy, and would go on showing the old value of a field.
  const showsOld = (use: ObjectUse): boolean =>
    use.kind !== 'write' &&
    !use.isNaming &&
    writes.some(({ path, moment }) => use.site.pos >= moment.end && (use.path[0] ?? path[0]) === path[0]);
  if (ts.isExpression(holder) || (kind === 'frozen' && usesOfHandout(workspace, handout).some(showsOld)))
    return undefined;
  const edits = writes.map((write) => throughEntity(handout, write, getter));
  if (!edits.every((edit) => edit !== undefined) || mayBeGone(workspace, handout, writes)) return undefined;
  const part = declarationOf(rootOf(writes[0]!.node) as ts.Identifier) as ts.BindingElement;
  if (referencesTo(part).length > writes.length) return edits;
  const { elements } = part.parent;
  return [part === elements.at(-1) ? removeItem(elements, part) : replaceNode(part, ''), ...edits];
}

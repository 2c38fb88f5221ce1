import ts from 'typescript';
import {
  accessOn,
  aliasedBy,
  argumentsOf,
  assignmentTo,
  callOf,
  callTaking,
  isCall,
  isInlined,
  lastName,
  readTerms,
  receiverOf,
  subjectOf,
  unwrap,
  valueOf,
  wrapped,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';
import { columnOf, covers, isBlank, slotAt, type Column } from './slots.ts';

/** Something that a function does to one entity, itself or through a call. */
export interface Effect {
  /**
   * An `add` gives a component and a `drop` takes it, whatever becomes of its data. `opaque` writes
   * in a way that is not followed, and `unseen` hands the entity to code that cannot be read.
   */
  readonly kind: 'birth' | 'add' | 'drop' | 'set' | 'update' | 'opaque' | 'unseen';
  /** Absent where it may concern any component. */
  readonly column?: Column;
  /** Where it happens in this function. */
  readonly node: ts.Node;
  /** The access or the library's call, which may be in a helper. */
  readonly origin: ts.Node;
  /** The helper does it only on some paths. */
  readonly isChancy?: boolean;
  /** For a `set`: it stores zero or the like. */
  readonly isBlank?: boolean;
}

export function concerns({ column: own }: Effect, column: Column): boolean {
  return own === undefined || covers(own, column);
}

export function effectAt(kind: Effect['kind'], node: ts.Node, column?: Column): Effect {
  return { kind, node, origin: node, column };
}

/** The list that a value is taken from: in a loop, by its index, or by `pop`. */
export function listBehind(subject: ts.Node): ts.Node | undefined {
  const source = aliasedBy(subject) ?? subject;
  if (ts.isElementAccessExpression(source)) return source.expression;
  if (isCall(source))
    return /^(?:pop|shift|at)$/.test(lastName(source.expression) ?? '') ? receiverOf(source) : undefined;
  if (ts.isParameter(source)) {
    const taker = isInlined(source.parent) ? callTaking(source.parent) : undefined;
    return taker && receiverOf(taker);
  }
  const loop = ts.isVariableDeclaration(source) ? source.parent.parent : undefined;
  return loop && ts.isForOfStatement(loop) ? loop.expression : undefined;
}

/** What an operation names. In a loop over a list of components, that is each of them. */
function namedBy(workspace: Workspace, operation: Operation): Pick<Operation, 'components' | 'isPartial'> {
  const { node, dialect, isPartial } = operation;
  const lists = (isPartial && isCall(node) ? argumentsOf(node) : [])
    .filter(
      (one) => one !== operation.entity && ts.isIdentifier(one) && !aliasedBy(subjectOf(workspace, one)),
    )
    .flatMap((one) => listBehind(subjectOf(workspace, one)) ?? []);
  const { terms, isComplete } = readTerms({ workspace, dialect }, lists);
  return terms.length > 0 && isComplete ? { components: terms, isPartial: false } : operation;
}

export function effectsOfOperation(workspace: Workspace, operation: Operation): Effect[] {
  const { kind, node, values, dialect } = operation;
  if (kind === 'destroy') return [effectAt('drop', node)];
  if (!isCall(node) || (kind !== 'add' && kind !== 'remove')) return [];
  const { components, isPartial } = namedBy(workspace, operation);
  const areLeft = dialect.facts.leftovers?.areLeftBy(workspace, node);
  const named = components.flatMap(({ component, node: mention }): Effect[] => {
    const column = columnOf(component);
    const change = effectAt(kind === 'add' ? 'add' : 'drop', node, column);
    // Values go to an observer, and a relation has a store for each target.
    if (values ?? isCall(unwrap(mention))) return [change, effectAt('opaque', node, column)];
    return areLeft ? [change] : [change, { ...effectAt('set', node, column), isBlank: true }];
  });
  return isPartial ? [...named, effectAt(areLeft ? 'unseen' : 'opaque', node)] : named;
}

/** `store[entity] = 0`, where a loop or a caller picks the store. */
function blindWriteAt(workspace: Workspace, access: ts.ElementAccessExpression): Effect[] {
  const method = accessOn(access);
  const isWritten =
    assignmentTo(access) ??
    (ts.isDeleteExpression(wrapped(access).parent) ||
      (method && callOf(method) && /^(?:fill|set)$/.test(lastName(method) ?? '')));
  if (!isWritten) return [];
  const store = subjectOf(workspace, access.expression);
  if (ts.isElementAccessExpression(store) && lastName(store) === undefined) {
    const owner = valueOf(workspace, store.expression);
    return [
      effectAt('opaque', access, owner && 'component' in owner ? columnOf(owner.component) : undefined),
    ];
  }
  return isPicked(workspace, store) ? [effectAt('opaque', access)] : [];
}

/** Whether a store is a parameter or a loop's variable, or a field of one that is named as a component would be. */
function isPicked(workspace: Workspace, store: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(store)) {
    const owner = subjectOf(workspace, store.expression);
    return !ts.isPropertyAccessExpression(owner) && !valueOf(workspace, owner) && isPicked(workspace, owner);
  }
  const variable = ts.isBindingElement(store) ? ts.walkUpBindingElementsAndPatterns(store) : store;
  return (
    ts.isParameter(variable) ||
    (ts.isVariableDeclaration(variable) && ts.isForOfStatement(variable.parent.parent))
  );
}

/** The effect of an access that has the entity as its index. */
export function effectsOfIndexing(workspace: Workspace, access: ts.ElementAccessExpression): Effect[] {
  const slot = slotAt(workspace, access);
  if (!slot) return blindWriteAt(workspace, access);
  const { use: kind, column, node, value } = slot;
  if (kind === 'read') return [];
  const own = { kind, column, node, origin: access, isBlank: kind === 'set' && isBlank(value) };
  // A store that is handed in, or taken from a list, may be another each time.
  return isPicked(workspace, subjectOf(workspace, access.expression)) ? [effectAt('opaque', node)] : [own];
}

/** A function that is handed an entity together with components or columns is taken to see to them. */
export function effectsOfHandingOver(
  workspace: Workspace,
  call: ts.CallExpression | ts.NewExpression,
): Effect[] {
  const columnsIn = (node: ts.Node): Column[] => {
    const value = valueOf(workspace, node);
    if (value?.kind === 'component') return [columnOf(value.component)];
    return value?.kind === 'column' ? [columnOf(value.component, value.path.join('.'))] : [];
  };
  return argumentsOf(call)
    .flatMap(columnsIn)
    .map((column) => effectAt('opaque', call, column));
}

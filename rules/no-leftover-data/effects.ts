import ts from 'typescript';
import {
  argumentsOf,
  assignmentTo,
  bindingOf,
  calleeOf,
  callTaking,
  constantOf,
  contains,
  graphAround,
  groupedBy,
  isAssignment,
  isCall,
  isFunction,
  isMemberAccess,
  lastName,
  libraryCallAt,
  memoizedByNode,
  memoizedByNodeAnd,
  operationAt,
  parameterTaking,
  receiverOf,
  referencesTo,
  returnedBy,
  subjectKey,
  subjectOf,
  unwrap,
  valueOf,
  within,
  wrapped,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';
import {
  effectAt,
  effectsOfHandingOver,
  effectsOfIndexing,
  effectsOfOperation,
  type Effect,
} from './effect.ts';
import { Life } from './life.ts';
import { columnOf } from './slots.ts';

/** Methods of collections, which keep or look up an entity and do nothing to it. */
const KEEPER = /^(?:push|unshift|add|set|get|has|delete|includes|indexOf)$/;

/** The names and members in a function, by what they stand for. */
const mentionsIn = memoizedByNode((workspace, owner: ts.Node): ReadonlyMap<string, readonly ts.Node[]> => {
  const used = [
    ...within(owner, 'calls').flatMap(argumentsOf).flatMap(partsOf),
    ...within(owner, 'accesses')
      .filter(ts.isElementAccessExpression)
      .map((one) => one.argumentExpression),
    ...within(owner, 'assignments')
      .filter(({ left }) => ts.isPropertyAccessExpression(left))
      .map(({ right }) => right),
  ];
  const named = used.map<ts.Node>(unwrap).filter((one) => ts.isIdentifier(one) || isMemberAccess(one));
  return groupedBy(named, (one) => subjectKey(workspace, one));
}, new Map());

function partsOf(argument: ts.Expression): ts.Node[] {
  if (!ts.isObjectLiteralExpression(argument)) return [argument];
  return argument.properties.flatMap((one) =>
    ts.isPropertyAssignment(one)
      ? [one.initializer]
      : ts.isShorthandPropertyAssignment(one)
        ? [one.name]
        : [],
  );
}

const at =
  (node: ts.Node) =>
  (effect: Effect): Effect => ({ ...effect, node });

function effectsOfArgument(workspace: Workspace, mention: ts.Node, call: Call): Effect[] {
  const operation = operationAt(workspace, call);
  if (operation) return unwrap(operation.entity) === mention ? effectsOfOperation(workspace, operation) : [];
  const parameter = parameterTaking(workspace, mention);
  if (parameter && isFunction(parameter.parent)) {
    const inner = summaryOf(workspace, parameter.parent, parameter);
    const handed = effectsOfHandingOver(workspace, call);
    const isGeneral = ({ kind, column }: Effect): boolean =>
      !column && (kind === 'opaque' || kind === 'unseen');
    // What a helper does to a component that it is handed, it does to no other.
    const kept = handed.length > 0 ? inner.filter((one) => !isGeneral(one)) : inner;
    const mayWrite = inner.some(({ kind }) => kind === 'opaque' || kind === 'unseen');
    return [...kept, ...(mayWrite ? handed : [])].map(at(call));
  }
  const handed = effectsOfHandingOver(workspace, call);
  const isOthers = valueOf(workspace, call.expression)?.kind === 'foreign' || libraryCallAt(workspace, call);
  const isKept = receiverOf(call) !== undefined && KEEPER.test(lastName(call.expression) ?? '');
  return handed.length > 0 || isOthers || isKept ? handed : [effectAt('unseen', call)];
}

function effectsOfMention(workspace: Workspace, mention: ts.Node): Effect[] {
  const { parent } = wrapped(mention);
  if (ts.isElementAccessExpression(parent)) return effectsOfIndexing(workspace, parent);
  const call = callTaking(mention);
  if (call) return effectsOfArgument(workspace, mention, call);
  const taker = ts.isObjectLiteralElement(parent) ? callTaking(parent.parent) : undefined;
  return taker && calleeOf(workspace, taker) ? [effectAt('unseen', taker)] : [];
}

/** What has been done to the entity that a call gives. */
export function effectsOfMaking(workspace: Workspace, call: ts.Node): readonly Effect[] {
  return isCall(call) ? madeBy(workspace, call) : [];
}

const madeBy = memoizedByNode((workspace, call: Call): readonly Effect[] => {
  const factory = calleeOf(workspace, call);
  if (!factory) {
    const made = valueOf(workspace, call);
    if (made?.kind !== 'entity' || !made.parts)
      return made?.kind === 'entity' && made.from ? [] : [effectAt('unseen', call)];
    const adds = made.parts.terms.flatMap(({ component, node }) =>
      (isCall(node) ? (['add', 'opaque'] as const) : (['add'] as const)).map((kind) =>
        effectAt(kind, call, columnOf(component)),
      ),
    );
    return [effectAt('birth', call), ...adds, ...(made.parts.isComplete ? [] : [effectAt('unseen', call)])];
  }
  const results = returnedBy(factory)
    .map(unwrap)
    .filter((one) => !constantOf(one));
  if (new Set(results.map((one) => subjectKey(workspace, one))).size !== 1) return [effectAt('unseen', call)];
  const [result] = results;
  return isCall(result!) ? effectsOfMaking(workspace, result) : summaryOf(workspace, factory, result!);
}, []);

/** Where a variable is given an entity: its declaration, and each assignment. */
function bindingsOf(subject: ts.Node, owner: ts.Node): ts.Node[] {
  if (!ts.isVariableDeclaration(subject) && !ts.isParameter(subject) && !ts.isBindingElement(subject))
    return [];
  const all = [subject, ...referencesTo(subject).flatMap((one) => assignmentTo(one) ?? [])];
  return all.filter((one) => contains(owner, one) && graphAround(one).owner === owner);
}

/** The effects of the functions that know the entity without being handed it, as `this.eid` or a variable around them. */
function effectsOfNeighbours(workspace: Workspace, owner: ts.Node, subject: ts.Node): Effect[] {
  let root = subject;
  while (ts.isPropertyAccessExpression(root)) root = subjectOf(workspace, root.expression);
  const isOfThis = root.kind === ts.SyntaxKind.ThisKeyword;
  const isShared = ts.isVariableDeclaration(root) && !contains(owner, root);
  const holders =
    root === subject ? [] : (mentionsIn(workspace, owner).get(subjectKey(workspace, root)) ?? []);
  const handed = holders.flatMap((one) => callTaking(one) ?? []).filter((call) => calleeOf(workspace, call));
  const called = (isOfThis || isShared ? within(owner, 'calls') : []).flatMap((call) => {
    const isOwn = receiverOf(call)?.kind === ts.SyntaxKind.ThisKeyword;
    if (
      isOfThis &&
      argumentsOf(call).some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword) &&
      calleeOf(workspace, call)
    )
      return [effectAt('unseen', call)];
    if (isOfThis && (receiverOf(call) ?? call.expression).kind === ts.SyntaxKind.SuperKeyword)
      return [effectAt('unseen', call)];
    const callee = isOfThis && !isOwn ? undefined : calleeOf(workspace, call);
    if (!callee) return isOfThis && isOwn ? [effectAt('unseen', call)] : [];
    const isNear = isOfThis || callee.getSourceFile() === owner.getSourceFile();
    return isNear && callee !== owner ? summaryOf(workspace, callee, subject).map(at(call)) : [];
  });
  return [...called, ...handed.map((call) => effectAt('unseen', call))];
}

function readLife(workspace: Workspace, owner: ts.Node, subject: ts.Node): Life {
  const mentionsOf = (one: ts.Node): readonly ts.Node[] =>
    mentionsIn(workspace, owner).get(subjectKey(workspace, one)) ?? [];
  // After `this.eid = eid`, it goes by both names.
  const aliases = mentionsOf(subject)
    .flatMap((one) => bindingOf(one) ?? [])
    .filter(isAssignment)
    .map(({ left }) => left)
    .filter((left) => subjectKey(workspace, left) !== subjectKey(workspace, subject));
  const bindings = bindingsOf(subject, owner);
  const stored = isMemberAccess(subject)
    ? within(owner, 'assignments').filter(
        ({ left }) =>
          lastName(left) === lastName(subject) &&
          subjectKey(workspace, left) === subjectKey(workspace, subject),
      )
    : [];
  const made = [...bindings, ...stored].flatMap((binding) => {
    const source = isAssignment(binding) ? binding.right : (binding as ts.VariableDeclaration).initializer;
    if (!source) return [];
    const inner = unwrap(source);
    const isCopy = ts.isIdentifier(inner) || ts.isAwaitExpression(inner) || ts.isConditionalExpression(inner);
    return isCopy ? [effectAt('unseen', binding)] : effectsOfMaking(workspace, inner).map(at(binding));
  });
  const done = [subject, ...aliases].flatMap((one) => [
    ...mentionsOf(one).flatMap((mention) => effectsOfMention(workspace, mention)),
    ...effectsOfNeighbours(workspace, owner, one),
  ]);
  const inPlace = done.flatMap((effect): Effect[] => {
    if (graphAround(effect.node).owner === owner) return [effect];
    // A function inside this one runs at a time that is not known.
    return effect.kind === 'set' || effect.kind === 'opaque' || effect.kind === 'unseen'
      ? [{ ...effect, kind: effect.kind === 'set' ? 'opaque' : effect.kind }]
      : [];
  });
  return new Life(workspace, owner, subject, bindings, [...made, ...inPlace]);
}

/** An entity in one function, as the key of a question. */
interface Subject {
  readonly id: string;
  readonly node: ts.Node;
}

function subjectIn(workspace: Workspace, owner: ts.Node, entity: ts.Node): Subject {
  const node = subjectOf(workspace, entity);
  return { id: `${owner.kind} ${owner.end} ${subjectKey(workspace, node)}`, node };
}

const lives = memoizedByNodeAnd(
  (workspace, owner: ts.Node, { node }: Subject): Life | undefined => readLife(workspace, owner, node),
  undefined,
);

const summaries = memoizedByNodeAnd(
  (workspace, owner: ts.Node, subject: Subject): readonly Effect[] =>
    lives(workspace, owner, subject)?.summarise() ?? [],
  [],
);

function summaryOf(workspace: Workspace, owner: ts.Node, entity: ts.Node): readonly Effect[] {
  return summaries(workspace, owner, subjectIn(workspace, owner, entity));
}

/** All that a function does to an entity. One that calls itself is not followed round again. */
export function lifeIn(workspace: Workspace, owner: ts.Node, entity: ts.Node): Life {
  const subject = subjectIn(workspace, owner, entity);
  return lives(workspace, owner, subject) ?? new Life(workspace, owner, subject.node, [], []);
}

export function lifeAround(workspace: Workspace, entity: ts.Node): Life {
  return lifeIn(workspace, graphAround(entity).owner, entity);
}

import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  cachedInTree,
  callOf,
  callTaking,
  conditionsAt,
  contains,
  declarationOf,
  definitionsReaching,
  graphAround,
  idOf,
  isAssignment,
  isInlined,
  isReference,
  isSize,
  isStepped,
  lastName,
  lifeOf,
  namesWithin,
  outcomeStepOf,
  outcomeWith,
  passOver,
  receiverOf,
  referencesTo,
  subjectKey,
  truthOf,
  unwrap,
  valueGivenBy,
  within,
  wrapped,
  type Step,
  type Workspace,
} from '../../packages/model/index.ts';
import { EMPTIES, TAKES_ALL, type Effect } from './effects.ts';

// The ways in which a use leaves nothing of what a holder held.

function isZero(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isNumericLiteral(unwrap(node)) && truthOf(node) === false;
}

/** The call or assignment by which a use empties a collection, with whether it hands out what was in it. */
export function emptyingBy(use: ts.Node): { node: ts.Node; effect: Effect } | undefined {
  const access = accessOn(use);
  const shortening = access && isSize(access) ? assignmentTo(access) : undefined;
  if (shortening) return isZero(shortening.right) ? { node: shortening, effect: EMPTIES } : undefined;
  const node = access && callOf(access);
  const name = node && lastName(access);
  if (name === 'clear' || name === 'fill') return { node: node!, effect: EMPTIES };
  const [start, count] = name === 'splice' ? argumentsOf(node!) : [];
  if (!isZero(start) || (count && !isSize(count) && lastName(count) !== 'Infinity')) return undefined;
  return { node: node!, effect: ts.isExpressionStatement(node!.parent) ? EMPTIES : TAKES_ALL };
}

/** The step at which a test finds `node` to have the value that it has for an empty holder, and no other. */
function stepFinding(node: ts.Node, empty: 0 | undefined, least = Number.MIN_VALUE): Step | undefined {
  const side = wrapped(node);
  const { parent } = side;
  if (isAssignment(parent) && parent.right === side) return stepFinding(parent, empty, least);
  const [ifEmpty, ...others] = [empty, least, Infinity].map((value) =>
    ts.isBinaryExpression(parent) ? outcomeWith(parent, side, value) : undefined,
  );
  if (ifEmpty === undefined) return outcomeStepOf(node, false);
  return others.includes(ifEmpty) ? undefined : outcomeStepOf(parent, ifEmpty);
}

/** The steps at which a test finds the holder empty: `!queue.length`, `size > 0`, `(job = queue.pop())`. */
export function foundEmptyBy(use: ts.Node): Step[] {
  const access = accessOn(use);
  if (isSize(access)) return [stepFinding(access!, 0, 1)].filter((step) => step !== undefined);
  const taken = access && /^(?:pop|shift)$/.test(lastName(access) ?? '') ? callOf(access) : undefined;
  const binding = taken && bindingOf(taken);
  const variable =
    binding && isAssignment(binding) && ts.isIdentifier(binding.left) ? declarationOf(binding.left) : binding;
  const copies = variable && graphAround(variable) === graphAround(use) ? referencesTo(variable) : [];
  return [
    stepFinding(taken ?? use, undefined) ?? stepFinding(use, 0),
    ...copies
      .filter((copy) => definitionsReaching(variable!, copy).includes(binding!))
      .map((copy) => stepFinding(copy, undefined)),
  ].filter((step) => step !== undefined);
}

/** The slots that a counting loop empties in each pass: `cells[k].length = 0`. */
const slotsEmptiedBy = cachedInTree(
  ({ initializer, statement }: ts.ForStatement): ts.ElementAccessExpression[] => {
    const [counter] =
      initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    return (counter ? referencesTo(counter) : [])
      .map(({ parent }) => parent)
      .filter(ts.isElementAccessExpression)
      .filter((slot) => emptyingBy(slot)?.effect === EMPTIES && conditionsAt(slot, statement).length === 0);
  },
);

/** The counting loop that empties each cell of the holder, at the cell's use or at the loop's bound. */
function countingPassAt(workspace: Workspace, use: ts.Node): ts.ForStatement | undefined {
  const loop = ts.findAncestor(use, ts.isForStatement);
  if (!loop) return undefined;
  const isBound = !contains(loop.statement, use);
  const isOfHolder = ({ expression }: ts.ElementAccessExpression): boolean =>
    isBound ? subjectKey(workspace, expression) === subjectKey(workspace, use) : expression === use;
  return slotsEmptiedBy(loop).some(isOfHolder) ? loop : undefined;
}

/** A pass that empties each of a grid's cells, or deletes each element, as the step at which it has ended. */
export function emptyingPassAt(
  workspace: Workspace,
  use: ts.Node,
): { end: Step | undefined; looks: boolean } | undefined {
  const counting = countingPassAt(workspace, use);
  if (counting) return { end: graphAround(use).loops.get(counting)?.end, looks: false };
  const { loop, element, body } = passOver(use) ?? {};
  if (!loop || !element || !body) return undefined;
  const isInEachPass = (node: ts.Node): boolean => conditionsAt(node, element).length === 0;
  const names = within(element, 'identifiers').flatMap((name) => referencesTo(name.parent));
  const deletes = (name: ts.Node): boolean => {
    const call = callTaking(name);
    const receiver = call && lastName(call.expression) === 'delete' ? receiverOf(call) : undefined;
    return receiver !== undefined && subjectKey(workspace, receiver) === subjectKey(workspace, use);
  };
  if (!names.some((name) => (emptyingBy(name) ?? deletes(name)) && isInEachPass(name))) return undefined;
  return { end: graphAround(use).loops.get(loop)?.end, looks: !names.every(emptyingBy) };
}

/**
 * The places at which a buffer starts anew, for stores into its slots. In `buffer[count++] = …` those set
 * the count to a constant, since what lies past the count is not looked at.
 */
export class Restarts {
  readonly #counts = new Set<string>();

  constructor(readonly workspace: Workspace) {}

  /** Those that no earlier store with the same count has given. */
  newFor(slot: ts.ElementAccessExpression): ts.Node[] {
    const index = unwrap(slot.argumentExpression);
    const count = ts.isPostfixUnaryExpression(index) ? index.operand : index;
    const key = subjectKey(this.workspace, count);
    const variable = ts.isIdentifier(count) ? declarationOf(count) : undefined;
    const scope = variable ? lifeOf(variable) : (ts.findAncestor(slot, ts.isClassLike) ?? slot);
    const name = lastName(count) ?? '';
    const id = `${idOf(scope)} ${name} ${key}`;
    if (this.#counts.has(id)) return [];
    this.#counts.add(id);
    // The index that a loop hands to its callback starts at 0 too.
    const isIndex =
      variable &&
      ts.isParameter(variable) &&
      isInlined(variable.parent) &&
      variable.parent.parameters[1] === variable;
    if (isIndex) return [callTaking(variable.parent)?.expression ?? []].flat();
    const mentions = namesWithin(scope, name)
      .map((one) => (isReference(one) ? one : one.parent))
      .filter((one) => subjectKey(this.workspace, one) === key);
    if (!mentions.some(isStepped)) return [];
    const definitions = [
      ...(variable ? [variable] : []),
      ...mentions.flatMap((one) => assignmentTo(one) ?? []),
    ];
    return definitions.filter((one) => isZero(valueGivenBy(one)));
  }
}

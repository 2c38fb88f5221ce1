import ts from 'typescript';
import {
  ANY_MEMBER,
  graphAround,
  handoutsIn,
  isAssignment,
  isOrdering,
  lastName,
  memoizedByNodeAnd,
  operationsOn,
  subjectKey,
  textOf,
  TIME_STEP_NAME,
  unwrap,
  usesOfHandout,
  usesSeeing,
  valueOf,
  wrapped,
  type Component,
  type Handout,
  type ObjectUse,
  type Workspace,
} from '../../packages/model/index.ts';
import { isNeverStored } from './stored-fields.ts';

/** Writes to a copy of a component that never reach the entity. */
export interface LostWrites {
  readonly handout: Handout;
  readonly writes: readonly ObjectUse[];
}

const Kind = ts.SyntaxKind;

/** Each entity and field to which a function gives a value. `ANY_MEMBER` stands for fields that cannot be read. */
const fieldsSetIn = memoizedByNodeAnd(
  (workspace, scope: ts.Node, component: Component): ReadonlySet<string> => {
    const isCopy = (values: ts.Node): boolean =>
      ts.isIdentifier(values) && valueOf(workspace, values)?.kind === 'data';
    const fields = operationsOn(workspace, scope, component.id).flatMap(({ kind, values, entity }) => {
      const given = values && (kind === 'set' || kind === 'add') ? unwrap(values) : undefined;
      if (!given || isCopy(given)) return [];
      const names = ts.isObjectLiteralExpression(given)
        ? given.properties.flatMap(({ name }) => textOf(name) ?? [])
        : [ANY_MEMBER];
      return names.flatMap((name) => [name, `${name} ${subjectKey(workspace, entity)}`]);
    });
    return new Set(fields);
  },
  new Set([ANY_MEMBER]),
);

/** Code that sets a field, and also writes it to its copy to keep that current, loses nothing. */
function isSetAsWell(
  workspace: Workspace,
  { site, path }: ObjectUse,
  { component, entity }: Handout,
): boolean {
  const fields = fieldsSetIn(workspace, graphAround(site).owner, component);
  const owner = entity ? ` ${subjectKey(workspace, entity)}` : '';
  return fields.has(ANY_MEMBER + owner) || fields.has(path[0]! + owner);
}

/** `timer.left -= delta`, `hen.eggs++`, or `health.points -= damage` that is then compared with zero. */
function isRunningCount({ moment }: ObjectUse, readers: readonly ObjectUse[]): boolean {
  if (ts.isPrefixUnaryExpression(moment) || ts.isPostfixUnaryExpression(moment)) return true;
  if (!isAssignment(moment)) return false;
  const { kind } = moment.operatorToken;
  const isComparedWithZero = ({ node }: ObjectUse): boolean =>
    textOf((wrapped(node).parent as ts.BinaryExpression).right) === '0';
  if (kind === Kind.MinusEqualsToken && readers.every(isComparedWithZero)) return true;
  const isAdditive = kind === Kind.MinusEqualsToken || kind === Kind.PlusEqualsToken;
  return isAdditive && TIME_STEP_NAME.test(lastName(moment.right) ?? '');
}

function isLost(
  workspace: Workspace,
  write: ObjectUse,
  handout: Handout,
  uses: readonly ObjectUse[],
): boolean {
  if (write.isSeen || isSetAsWell(workspace, write, handout)) return false;
  // A view shows its copy only when it renders, and a write in a handler makes it do no such thing.
  const isInHandler = handout.isRendered && graphAround(write.site) !== graphAround(handout.holder);
  const readers = usesSeeing(write, uses, handout.holder).filter(
    ({ site, path, kind }) =>
      !isInHandler ||
      graphAround(site) === graphAround(write.site) ||
      (kind === 'escape' && path.length === 0),
  );
  if (readers.length === 0) return true;
  // A count that is only compared, and that nothing ever stores, starts from the same value each time.
  return (
    readers.every(({ node }) => isOrdering(wrapped(node).parent)) &&
    isRunningCount(write, readers) &&
    isNeverStored(workspace, handout.component, write.path[0]!)
  );
}

export function isFieldWrite({ kind, path, method }: ObjectUse): boolean {
  return kind === 'write' && path.length === 1 && method === undefined;
}

export function* lostWritesIn(workspace: Workspace, tree: ts.SourceFile): Generator<LostWrites> {
  for (const handout of handoutsIn(workspace, tree)) {
    if (!handout.isCopy || handout.isWrittenBack || handout.holder.getSourceFile() !== tree) continue;
    const uses = usesOfHandout(workspace, handout);
    const writes = uses.filter((use) => isFieldWrite(use) && isLost(workspace, use, handout, uses));
    if (writes.length > 0) yield { handout, writes };
  }
}

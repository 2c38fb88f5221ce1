import ts from 'typescript';
import {
  accessOn,
  ANY_MEMBER,
  callOf,
  callTaking,
  enclosingFunction,
  isFunction,
  lastName,
  returnedBy,
  textOf,
  unwrap,
  usesOfHandout,
  usesOfObject,
  wrapped,
  type Handout,
  type MemberPath,
  type ObjectUse,
  type Workspace,
} from '../../packages/model/index.ts';

/** All that code does with a copy, and the expression that gives it, or a container with it, anew. */
export interface Life {
  readonly origin: ts.Node;
  readonly uses: readonly ObjectUse[];
}

const MAX_NESTING = 3;
const KEEPS_ELEMENTS = /^(?:filter|sort|toSorted|slice)$/;
/** The methods whose elements `usesOfObject` follows to their end. */
const IS_FOLLOWED = /^(?:forEach|find|findLast|at)$/;

function methodCalledOn(node: ts.Node): { call: ts.Node; name: string } | undefined {
  const access = accessOn(node);
  const call = access && callOf(access);
  return call && { call, name: lastName(access) ?? '' };
}

function lastListOf(list: ts.Node): ts.Node {
  const next = methodCalledOn(list);
  return next && KEEPS_ELEMENTS.test(next.name) ? lastListOf(next.call) : list;
}

/** A spread can replace a member, and a method can read it. */
function isPlainData(property: ts.Node): boolean {
  return (
    ts.isShorthandPropertyAssignment(property) ||
    (ts.isPropertyAssignment(property) && !isFunction(unwrap(property.initializer)))
  );
}

/** The literal that a value is put into, or the list that `map` makes of it, with its key there. */
function containerOf(value: ts.Node): [container: ts.Node, key: string] | undefined {
  const outer = wrapped(value);
  const { parent } = outer;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const key = textOf(parent.name);
    return key === undefined || !parent.parent.properties.every(isPlainData)
      ? undefined
      : [parent.parent, key];
  }
  if (ts.isArrayLiteralExpression(parent) && !parent.elements.some(ts.isSpreadElement))
    return [parent, String(parent.elements.indexOf(outer as ts.Expression))];
  const fn = enclosingFunction(value);
  const call = fn && callTaking(fn);
  if (!call || lastName(call.expression) !== 'map') return undefined;
  const [result, ...others] = returnedBy(fn);
  return result && others.length === 0 && unwrap(result) === value
    ? [lastListOf(call), ANY_MEMBER]
    : undefined;
}

/** A use of a container as one of the copy at `place` in it. What gives its parts another home lets the copy escape. */
function usesInside(use: ObjectUse, place: MemberPath): ObjectUse[] {
  const { kind, path, node, isNaming, isTest } = use;
  const leadsThere = (key: string, k: number): boolean =>
    k >= path.length ||
    path[k] === key ||
    path[k] === ANY_MEMBER ||
    (key === ANY_MEMBER && /^\d+$/.test(path[k]!));
  if (!place.every(leadsThere)) return [];
  if (path.length > place.length) return [{ ...use, path: path.slice(place.length) }];
  const isVisit =
    ts.isForOfStatement(wrapped(node).parent) || IS_FOLLOWED.test(methodCalledOn(node)?.name ?? '');
  return kind === 'read' && (isNaming || isTest || isVisit) ? [] : [{ ...use, kind: 'escape', path: [] }];
}

/** Follows a copy into `{ entity, at }` or `query.map(…)`, where that is the only way by which it leaves. */
export function lifeOfCopy(workspace: Workspace, handout: Handout): Life {
  let life: Life = { origin: handout.holder, uses: usesOfHandout(workspace, handout) };
  let place: MemberPath = [];
  // A write on the way in runs once for each element, and the container's readers would not be seen to follow it.
  while (place.length < MAX_NESTING && !handout.narrow && !life.uses.some(({ kind }) => kind === 'write')) {
    const [exit, ...others] = life.uses.filter(({ kind, path }) => kind === 'escape' && path.length === 0);
    const isPassedWhole = exit && others.length === 0 && (place.length === 0 || exit.node === life.origin);
    const [origin, key] = (isPassedWhole && exit.node === exit.site && containerOf(exit.node)) || [];
    if (!origin || key === undefined) break;
    place = [key, ...place];
    const inside = usesOfObject(workspace, origin).flatMap((use) => usesInside(use, place));
    life = { origin, uses: [...life.uses.filter((use) => use !== exit), ...inside] };
  }
  return life;
}

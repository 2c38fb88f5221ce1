import ts from 'typescript';
import {
  accessOn,
  aliasedBy,
  argumentsOf,
  assignmentTo,
  callOf,
  callTaking,
  classNodeOf,
  declarationFor,
  declaredName,
  extendedBy,
  hasModifier,
  hasUnseenUsers,
  isForeign,
  isFunction,
  isGlobalCall,
  isMemberAccess,
  isTestFile,
  lastName,
  libraryCallAt,
  lineageOf,
  memberNamed,
  memoizedByNode,
  namesWithin,
  originOfName,
  pathOf,
  returnedBy,
  roleOfClass,
  unwrap,
  usagesOf,
  valueOf,
  wrapped,
  type QueryDeclarations,
  type Use,
  type Workspace,
} from '../../packages/model/index.ts';

// The queries that engines list by name. `undefined` stands for a listing that cannot be read whole.

export interface Listing {
  /** The declaration of each query, by its name. */
  readonly queries: ReadonlyMap<string, ts.Node>;
  /** Absent for an engine that lists nothing. */
  readonly node?: ts.Node;
}

const MAX_HOPS = 6;

export function listingFactsOf(
  workspace: Workspace,
  engine: ts.ClassLikeDeclaration,
): QueryDeclarations<Use>['listing'] {
  const role = roleOfClass(workspace, engine);
  return role?.role === 'engine' ? role.dialect.misuses?.queries?.listing : undefined;
}

/** Whether this mention of an object changes it, or hands it to code that can. */
function mayChange(workspace: Workspace, mention: ts.Node): boolean {
  let end = mention;
  for (let access = accessOn(end); access; access = accessOn(end)) end = access;
  const call = callTaking(end);
  if (!call) return assignmentTo(end) !== undefined;
  return end === mention ? !libraryCallAt(workspace, call) : isGlobalCall(workspace, call, 'Object.assign');
}

/** The object literal that an expression is, through constants that nothing changes. */
export function literalOf(
  workspace: Workspace,
  expression: ts.Node,
  hops = 0,
): ts.ObjectLiteralExpression | undefined {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node)) return node;
  if (hops > MAX_HOPS) return undefined;
  if (ts.isPropertyAssignment(node)) return literalOf(workspace, node.initializer, hops + 1);
  if (ts.isShorthandPropertyAssignment(node)) return literalOf(workspace, node.name, hops + 1);
  if (ts.isCallExpression(node))
    return node.arguments[0] && isGlobalCall(workspace, node, 'Object.freeze')
      ? literalOf(workspace, node.arguments[0], hops + 1)
      : undefined;
  const origin = ts.isIdentifier(node) ? originOfName(workspace, node) : undefined;
  if (!origin || isForeign(origin)) return undefined;
  const value = aliasedBy(origin);
  const isSteady = value && !usagesOf(workspace, origin).some((usage) => mayChange(workspace, usage));
  return isSteady ? literalOf(workspace, value, hops + 1) : undefined;
}

function readListing(
  workspace: Workspace,
  expression: ts.Node,
  member: string,
  hops = 0,
): Listing | undefined {
  const inner = unwrap(expression);
  if (hops > MAX_HOPS) return undefined;
  if (isMemberAccess(inner) && lastName(inner) === member) {
    const own = ts.findAncestor(inner, ts.isClassLike);
    const owner =
      inner.expression.kind === ts.SyntaxKind.SuperKeyword ? own && extendedBy(own) : inner.expression;
    const other = owner && classNodeOf(valueOf(workspace, owner));
    return other && listingOf(workspace, other);
  }
  const node = literalOf(workspace, inner);
  const queries = new Map<string, ts.Node>();
  for (const property of node?.properties ?? []) {
    const name = declaredName(property);
    const spread = ts.isSpreadAssignment(property)
      ? readListing(workspace, property.expression, member, hops + 1)
      : undefined;
    if (name === undefined && !spread) return undefined;
    for (const [key, query] of spread?.queries ?? [[name!, property]]) queries.set(key, query);
  }
  return node && { node, queries };
}

/** The expressions that a class itself gives as its listing, or `undefined` if code changes that. */
function ownListingsOf(
  workspace: Workspace,
  engine: ts.ClassLikeDeclaration,
  member: string,
): ts.Node[] | undefined {
  const declared = memberNamed(engine, member, true)?.declaration;
  const initial = !declared
    ? []
    : isFunction(declared)
      ? returnedBy(declared)
      : ts.isPropertyDeclaration(declared)
        ? (declared.initializer ?? [])
        : [];
  const outside = usagesOf(workspace, declarationFor(engine))
    .filter((usage) => !isTestFile(workspace, pathOf(usage)))
    .flatMap((usage) => accessOn(usage) ?? []);
  const inside = namesWithin(engine, member)
    .map(({ parent }) => parent)
    .filter(isMemberAccess)
    .filter(
      ({ expression }) =>
        unwrap(expression).kind === ts.SyntaxKind.ThisKeyword || lastName(expression) === 'constructor',
    );
  const mentions = outside.filter((access) => lastName(access) === member);
  const assigned = mentions.flatMap((access) => assignmentTo(access)?.right ?? []);
  const isChanged = [...mentions.filter((one) => !assignmentTo(one)), ...inside].some((one) =>
    isChangedAt(workspace, one),
  );
  // A static method can add to the listing of whichever class it is called on.
  return isChanged || outside.some(callOf) ? undefined : [initial, assigned].flat();
}

/** To store something in a query's list, as in `added.length = 0`, declares nothing. */
function isChangedAt(workspace: Workspace, listing: ts.Node): boolean {
  const query = accessOn(listing);
  const setting = query && accessOn(query);
  const isStatic = valueOf(workspace, listing)?.kind !== 'library';
  if (isStatic) return mayChange(workspace, listing);
  const call = callTaking(listing);
  return (
    [listing, query, setting].some((one) => one && assignmentTo(one)) ||
    (call !== undefined && isGlobalCall(workspace, call, 'Object.assign'))
  );
}

/** The nearest listing hides those of the base classes. */
export const listingOf: (workspace: Workspace, engine: ts.ClassLikeDeclaration) => Listing | undefined =
  memoizedByNode((workspace, engine: ts.ClassLikeDeclaration): Listing | undefined => {
    const facts = listingFactsOf(workspace, engine);
    const { classes, base } = lineageOf(workspace, engine);
    if (!facts || base?.kind !== 'library') return undefined;
    const isOpen = (one: ts.ClassLikeDeclaration): boolean => {
      const shadow = memberNamed(one, facts.member)?.declaration;
      const isOnlyTyped = !shadow || (ts.isPropertyDeclaration(shadow) && !shadow.initializer);
      return (
        !isOnlyTyped || ts.getDecorators(one) !== undefined || !ownListingsOf(workspace, one, facts.member)
      );
    };
    if (classes.some(isOpen)) return undefined;
    const own = classes
      .map((one) => ownListingsOf(workspace, one, facts.member)!)
      .find(({ length }) => length > 0);
    const [only, ...others] =
      own ?? (facts.isGivenToBase && base.node ? argumentsOf(base.node).slice(0, 1) : []);
    if (!only) return { queries: new Map() };
    return others.length === 0 ? readListing(workspace, only, facts.member) : undefined;
  }, undefined);

/** The listings with which a class's code can run: its own, and those of its subclasses. */
export const listingsServedBy: (
  workspace: Workspace,
  engine: ts.ClassLikeDeclaration,
) => readonly Listing[] | undefined = memoizedByNode(
  (workspace, engine: ts.ClassLikeDeclaration): readonly Listing[] | undefined => {
    const own = listingOf(workspace, engine);
    if (!own) return undefined;
    const declaration = declarationFor(engine);
    const usages = usagesOf(workspace, declaration).filter((usage) => !isTestFile(workspace, pathOf(usage)));
    const heirs = usages.flatMap((usage) => {
      const clause = ts.findAncestor(usage, (one) =>
        ts.isStatement(one) ? 'quit' : ts.isHeritageClause(one),
      );
      return clause && ts.isClassLike(clause.parent)
        ? [{ heir: clause.parent, isDirect: wrapped(usage).parent.parent === clause }]
        : [];
    });
    // A class with nothing of its own may be waiting for heirs, or for a listing, from code that cannot be seen.
    const isUnfinished = !own.node || hasModifier(engine, ts.SyntaxKind.AbstractKeyword);
    const isHandedOn = usages.some((usage) => mayChange(workspace, usage) && !accessOn(usage));
    if (isUnfinished && (usages.length === 0 || isHandedOn || hasUnseenUsers(workspace, declaration)))
      return undefined;
    const below = heirs.map(({ heir, isDirect }) =>
      isDirect ? listingsServedBy(workspace, heir) : undefined,
    );
    return below.every((one) => one !== undefined) ? [own, ...below.flat()] : undefined;
  },
  undefined,
);

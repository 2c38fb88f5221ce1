import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { spacingOf } from '../../edits/edit.ts';
import { memoized } from '../../files/memo.ts';
import { directoryOf } from '../../files/paths.ts';
import { isTestFile, projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { isOlder, versionAt } from '../../files/versions.ts';
import { conditionsAt, graphAround } from '../../flow/graph.ts';
import { declarationOf } from '../../names/scopes.ts';
import { hasSubclasses } from '../../project/mentions.ts';
import { lastName, nodeAt, pathOf, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { valueOf } from '../../values/ask.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { Demand, Grant, Right } from '../../vocabulary/declarations.ts';
import type { Entitlements, LibraryCall, Use } from '../../vocabulary/values.ts';
import { backrefsChangedBy } from './backrefs.ts';
import { decoratorsOf, enumAround, libraryNameOf } from './component-classes.ts';
import { wouldOrderEngines } from './entitlements.ts';
import { builderWordsOf, CLAUSES } from './query-builder.ts';

// What the library checks while a system has its turn. `declared-access.test.ts` shows each line of these tables.

const ENTITY_METHODS: Readonly<Record<string, readonly [Right, count: number]>> = {
  read: ['read', 1],
  has: ['read', 1],
  hasWhich: ['read', 1],
  hasAllOf: ['read', Infinity],
  hasSomeOf: ['read', Infinity],
  countHas: ['read', Infinity],
  write: ['write', 1],
  add: ['write', 1],
  addAll: ['write', Infinity],
  remove: ['write', 1],
  removeAll: ['write', Infinity],
};

const RIGHTS: Readonly<Record<string, Right>> = {
  read: 'read',
  create: 'create',
  update: 'update',
  write: 'write',
};

function singletonRightOf({ workspace, node }: LibraryCall): Right | undefined {
  const method = lastName(node.expression);
  const receiver = receiverOf(node);
  if (!receiver || (method !== 'read' && method !== 'write')) return undefined;
  const value = valueOf(workspace, receiver);
  const name = value?.kind === 'library' ? value.name : lastName(receiver);
  return name === 'singleton' ? method : undefined;
}

export function demandOf(call: LibraryCall): Demand | undefined {
  const { node, args } = call;
  const method = lastName(node.expression) ?? '';
  if (!receiverOf(node)) return undefined;
  if (method === 'createEntity') return { right: 'create', of: args, on: 'library' };
  if (method === 'cancelIfComponentMissing') return { right: 'read', of: args, on: 'library' };
  if (method === 'delete' && args.length === 0) return { right: 'write', of: 'carried', on: 'entity' };
  const [right, count] = entryOf(ENTITY_METHODS, method) ?? [];
  return right && { right, of: args.slice(0, count), on: singletonRightOf(call) ? 'library' : 'entity' };
}

function grantsOfQuery(call: LibraryCall): Grant[] {
  const grants: Grant[] = [];
  // An access word covers the clause before it, and a clause that is only sometimes there may not be that one.
  let covered: Grant['to'][] = [];
  for (const { word, args, isCertain } of builderWordsOf(call)) {
    if (word === undefined) return [{ right: 'write', to: 'all' }];
    const to = word === 'usingAll' ? 'all' : entryOf(CLAUSES, word) && (args ?? 'all');
    const right = entryOf(RIGHTS, word);
    if (to) covered = isCertain ? [to] : [...covered, to];
    if (to && !word.startsWith('using')) grants.push({ right: 'read', to });
    if (right) grants.push(...covered.map((one) => ({ right, to: one })));
  }
  return grants;
}

function isQuery({ workspace, node, args }: LibraryCall): boolean {
  if (lastName(node.expression) !== 'query' || args.length !== 1) return false;
  const callee = valueOf(workspace, node.expression);
  return !callee || callee.kind === 'library';
}

function grantsOf(call: LibraryCall): readonly Grant[] {
  const right = singletonRightOf(call);
  if (right) return [{ right, to: call.args.slice(0, 1) }];
  return isQuery(call) ? grantsOfQuery(call) : [];
}

const UNCHECKED_BUILD = /@lastolivegames\/becsy\/(?:lib\/)?perf\b/;

/** An import or a bundler's alias that gives the build without checks, and not only for some builds. */
const takesUncheckedBuild = memoized((workspace, root: string): boolean => {
  const paths = [...textIndexOf(workspace, root).matchingCode(UNCHECKED_BUILD)];
  return paths.some((path) => {
    const tree = isTestFile(workspace, path) ? undefined : treeOf(workspace, path);
    const mentions = tree ? [...tree.text.matchAll(new RegExp(UNCHECKED_BUILD, 'g'))] : [];
    return mentions
      .map(({ index }) => nodeAt(tree!, index + 1))
      .some((mention) => ts.isStringLiteralLike(mention) && conditionsAt(mention).length === 0);
  });
}, false);

function isEnforced({ workspace, dialect, node }: Use): boolean {
  const version = versionAt(workspace, directoryOf(pathOf(node)), dialect.modules[0]!);
  // Until then, `using` alone gave the right to read.
  if (version && isOlder(version, [0, 13, 0])) return false;
  return !takesUncheckedBuild(workspace, projectRootOf(workspace, pathOf(node)));
}

function keepsForTurns(call: LibraryCall): readonly ts.Expression[] | undefined {
  const method = lastName(call.node.expression);
  const receiver = receiverOf(call.node);
  if (!receiver) return undefined;
  if (method === 'start') {
    const isOwn = unwrap(receiver).kind === ts.SyntaxKind.ThisKeyword;
    return isOwn && libraryNameOf(call, call.node) === 'System.start' ? call.args.slice(1) : undefined;
  }
  if (method === 'cancelIf' || method === 'waitUntil')
    return libraryNameOf(call, call.node) === undefined ? undefined : [];
  const query =
    method === 'orderBy' ? ts.findAncestor(call.node, (outer) => isQueryCall(call, outer)) : undefined;
  return query && [];
}

function isQueryCall(use: Use, node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && libraryNameOf(use, node) === 'System.query';
}

/** The one expression of a query's callback, in a query that each instance of the class makes. */
function chainsOf(use: Use<ts.ClassLikeDeclaration>): ts.Node[] {
  return within(use.node, 'calls').flatMap((call) => {
    const [callback] = lastName(call.expression) === 'query' && isQueryCall(use, call) ? call.arguments : [];
    const { owner } = graphAround(call);
    const isAlwaysMade =
      owner.parent === use.node &&
      (ts.isPropertyDeclaration(owner) || ts.isConstructorDeclaration(owner)) &&
      conditionsAt(call).length === 0;
    const body = callback && isAlwaysMade && ts.isArrowFunction(callback) ? callback.body : undefined;
    return body && (ts.isCallExpression(body) || ts.isPropertyAccessExpression(body)) ? [body] : [];
  });
}

/** Whether a chain is sure to end in the builder, and not in what a helper returns. */
function isOnBuilder(link: ts.Node): boolean {
  if (ts.isIdentifier(link)) return ts.isParameter(declarationOf(link) ?? link);
  return (ts.isCallExpression(link) || ts.isPropertyAccessExpression(link)) && isOnBuilder(link.expression);
}

const clauseOf = (component: string, right: Right): string => `using(${component}).${right}`;

const FIELD = 'entitlements';

export const becsyEntitlements: Entitlements = {
  isEnforced,
  turnMethods: ['initialize', 'execute', 'finalize'],
  grantsOf,
  demandOf,
  updatedBy: backrefsChangedBy,
  keepsForTurns,
  isTask: (use) => decoratorsOf(use.node).some((decorator) => libraryNameOf(use, decorator) === 'co'),
  familyOf: enumAround,
  clauseOf,
  additionOf(use, component, right, mention) {
    const { workspace, node } = use;
    const orders = (member: typeof component): boolean =>
      wouldOrderEngines({ workspace, component: member }, node, right === 'read' ? 'read' : 'write');
    // Subclasses would get it too, and an enum's members are entitled under other names.
    if (hasSubclasses(workspace, node) || enumAround(use, component).length > 1 || orders(component))
      return undefined;
    const clause = clauseOf(mention, right);
    const chain = chainsOf(use).findLast(isOnBuilder);
    if (chain) return { position: chain.end, text: `.and.${clause}` };
    const [first] = node.members;
    const isTaken = lineageOf(workspace, node).classes.some((one) => namesWithin(one, FIELD).length > 0);
    if (!first || isTaken) return undefined;
    return {
      position: node.members.pos,
      text: `${spacingOf(first)}${FIELD} = this.query((q) => q.${clause});`,
    };
  },
};

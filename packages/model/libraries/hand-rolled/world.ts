import ts from 'typescript';
import { isInKindFolder } from '../../ecs/namespaces.ts';
import { ownerNameOf } from '../../ecs/wrappers.ts';
import { memoized } from '../../files/memo.ts';
import { isTestFile, sourcePathsOf } from '../../files/project.ts';
import { steady } from '../../files/steady.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { expressionsOf, memberNamed, membersIn } from '../../syntax/members.ts';
import type { FunctionNode } from '../../syntax/node-types.ts';
import {
  enclosingFunction,
  hasModifier,
  isFunction,
  isStatic,
  lastName,
  unwrap,
} from '../../syntax/nodes.ts';
import { namesWithin, within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import { positionalParametersOf } from '../../values/callers.ts';
import { BAG_WORD, ENGINE_NAME, HAND_ROLLED_BASE, WORLD_WORD } from '../../vocabulary/names.ts';
import type { OwnEntities, OwnWorld, Wrapper } from '../../vocabulary/own-world.ts';
import { effectsOf } from './effects.ts';
import { bagOf } from './entity-methods.ts';
import { entityTypeIn, hasComponents } from './entity-properties.ts';
import { wrapperFor } from './methods.ts';
import {
  calleesNamedBy,
  declarationNamedBy,
  declarationOfType,
  functionName,
  stateBehind,
} from './sources.ts';
import { elementTypeOf, isEntityType, isIdType, keyedTypeOf } from './type-forms.ts';

/** A file with a world declares something that is named for the job, or keeps maps and speaks of entities. */
const DECLARES_WORLD =
  /\b(?:class|const|function)\s+(?:\w*(?:World|Ecs|ECS)\w*|\w*(?:Entity|Component)(?:Manager|Stor|Registry)\w*|(?:Base)?Entity|GameObject|Registry|(?:add|get)Component)\b/;
const KEEPS_ENTITIES = /^(?=[^]*?(?:\bnew Map\b|\.every\())(?=[^]*?\b(?:[eE]ntity(?:I[dD])?|eid)\b)/;
const WORLD_FILE = /\/(?:ecs\/[^/]+|(?:ecs|world)\.\w+)$/i;

/** Something gives systems their turn. Without that, tables with `get` and `query` are a database. */
const RUNS_SYSTEMS =
  /\b(?:class|interface|type|const|function)\s+\w*(?<![fF]ile|[oO]perating|Type|Design|Module)Systems?\b|\b(?:add|register)System\b|(?:\(\s*world\b[^)\n]*|\b(?:update|tick|step)\()\b(?:dt|delta(?:Time)?)\b/;

interface Described {
  readonly key: string;
  readonly fn: FunctionNode;
  readonly wrapper: Wrapper;
}

/** A class, an object or a file, with its functions by name. A file has no name of its own. */
interface Owner {
  readonly name: string | undefined;
  readonly node?: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression;
  readonly functions: ReadonlyMap<string, FunctionNode>;
  /** What it first gives a field named `entities`. */
  readonly entities?: ts.Expression;
}

function isPublic(name: string, { modifiers }: { modifiers?: readonly ts.Node[] }): boolean {
  const isHidden = ({ kind }: ts.Node): boolean => kind === ts.SyntaxKind.PrivateKeyword;
  return !/^[#_]/.test(name) && !modifiers?.some(isHidden);
}

function ownerOf(workspace: Workspace, node: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression): Owner {
  const functions = membersIn(node).flatMap(({ name, declaration }) => {
    const own = ts.isShorthandPropertyAssignment(declaration)
      ? declarationNamedBy(workspace, declaration.name)
      : declaration;
    const given = (own as ts.PropertyDeclaration | undefined)?.initializer;
    const fn = given ? unwrap(given) : own;
    const isPlain =
      fn && isFunction(fn) && !ts.isAccessor(fn) && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
    return isPlain ? [[name, fn] as const] : [];
  });
  const list = memberNamed(node, 'entities');
  return {
    node,
    name: ownerNameOf(node),
    functions: new Map(functions),
    entities: list && expressionsOf(list)[0],
  };
}

function describe(
  workspace: Workspace,
  { name: owner, functions }: Owner,
  kind: 'entity' | 'holder' | 'other',
): Described[] {
  const [isOfEntity, holdsEntities] = [kind === 'entity', kind === 'holder'];
  const siblings = [...functions.values()];
  const read = (takesAnyKey: boolean): Described[] =>
    [...functions].flatMap(([name, fn]) => {
      const wrapper =
        isPublic(name, fn) &&
        wrapperFor({ workspace, name, fn, siblings, isOfEntity: isOfEntity && !isStatic(fn), takesAnyKey });
      return wrapper ? [{ key: owner ? `${owner}.${name}` : name, fn, wrapper }] : [];
    });
  const byUsualNames = read(false);
  const isComplete =
    does(byUsualNames, 'get') && does(byUsualNames, 'add') && (isOfEntity || byUsualNames.some(isJoin));
  if (isComplete) return byUsualNames;
  const byAnyKey = read(true);
  if (!does(byUsualNames, 'get')) {
    const isWhole = does(byAnyKey, 'get') && (does(byAnyKey, 'add') || does(byAnyKey, 'query'));
    if (isWhole) return byAnyKey;
  }
  // One world may name some of its keys in the usual way and others not. They all lead to the same stores.
  const getters = byUsualNames.filter(({ wrapper }) => wrapper.does === 'get');
  const known = new Set(byUsualNames.map(({ key }) => key));
  const isLacking = (one: Described): boolean => {
    if (known.has(one.key)) return false;
    if (isJoin(one)) return !byUsualNames.some(isJoin) && (getters.length > 0 || holdsEntities);
    const isRead = (field: string): boolean => getters.some(({ fn }) => namesWithin(fn, field).length > 0);
    return (
      one.wrapper.does === 'add' &&
      !does(byUsualNames, 'add') &&
      [...effectsOf(workspace, one.fn).fills].some(isRead)
    );
  };
  return [...byUsualNames, ...byAnyKey.filter(isLacking)];
}

function does(methods: readonly Described[], kind: Wrapper['does']): boolean {
  return methods.some(({ wrapper }) => wrapper.does === kind);
}

function isJoin({ wrapper }: Described): boolean {
  return wrapper.does === 'query' && wrapper.component !== undefined;
}

/** An array or a set of all entities, which code goes through as it would through a query. */
function entityListOf(workspace: Workspace, { name, functions, entities }: Owner): Described[] {
  const list = entities && unwrap(entities);
  const isArray = list !== undefined && ts.isArrayLiteralExpression(list);
  if (!isArray && !(list && ts.isNewExpression(list) && lastName(list.expression) === 'Set')) return [];
  const all = [...functions.values()];
  const isLive = isArray && all.some((fn) => effectsOf(workspace, fn).closesUp.has('entities'));
  return [
    { key: `${name}.entities`, fn: all[0]!, wrapper: { does: 'query', results: isLive ? 'live' : 'copy' } },
  ];
}

/** A class of any name is an entity if it gets and tests by kind, and its holder picks those that pass every test. */
function methodsOfHeldEntity(workspace: Workspace, { node }: Owner): Described[] {
  if (!node || !ts.isClassLike(node)) return [];
  const joins = within(node, 'calls').filter((call) => lastName(call.expression) === 'every');
  const isJoinedBy = ({ fn, wrapper }: Described): boolean =>
    wrapper.does === 'has' && joins.some((call) => namesWithin(call, functionName(fn) ?? '').length > 0);
  const elements = (joins.length > 0 ? node.members.filter(ts.isPropertyDeclaration) : []).map(
    ({ type, initializer }) => {
      const collection = (type ?? initializer) as ts.NodeWithTypeArguments | undefined;
      return declarationOfType(workspace, elementTypeOf(type) ?? collection?.typeArguments?.at(-1));
    },
  );
  return [...new Set(elements)].flatMap((element) => {
    const methods =
      element && ts.isClassLike(element) ? describe(workspace, ownerOf(workspace, element), 'entity') : [];
    return does(methods, 'get') && methods.some(isJoinedBy) ? methods : [];
  });
}

function methodsOfOwner(workspace: Workspace, owner: Owner, path: string): Described[] {
  const name = owner.name ?? '';
  if (BAG_WORD.test(name)) return describe(workspace, owner, 'entity');
  if (ENGINE_NAME.test(name) && !HAND_ROLLED_BASE.test(name) && !WORLD_WORD.test(name)) return [];
  // What a base class gives its heirs is each one's own view, and not all entities.
  const isOfHeirs = (one: Described): boolean =>
    HAND_ROLLED_BASE.test(name) && one.wrapper.does === 'query' && !isJoin(one);
  const held = methodsOfHeldEntity(workspace, owner);
  const methods = describe(workspace, owner, held.length > 0 ? 'holder' : 'other').filter(
    (one) => !isOfHeirs(one),
  );
  const joinsProperties = joinedTypesOf(workspace, methods).some((type) => hasComponents(workspace, type));
  const isNamed = owner.name
    ? WORLD_WORD.test(name) || HAND_ROLLED_BASE.test(name)
    : /\b(?:ecs|world|entity)\b/i.test(path.split('/').slice(-2).join('/'));
  const isWhole =
    (does(methods, 'get') || does(methods, 'has') || held.length > 0) &&
    (methods.some(isJoin) || (does(methods, 'add') && does(methods, 'make')));
  // A file's functions are known by their bare names, so only those count that leave no doubt.
  const kept =
    owner.name || isWhole
      ? methods
      : methods.filter(
          ({ wrapper }) =>
            wrapper.component !== undefined || wrapper.does === 'schedule' || wrapper.does === 'engine',
        );
  if (!isNamed && !isWhole && !joinsProperties) return [];
  const bags = kept.flatMap(({ fn, wrapper }) => (wrapper.does === 'lookUp' && bagOf(workspace, fn)) || []);
  const ofBags = bags.flatMap((bag) => describe(workspace, ownerOf(workspace, bag), 'entity'));
  return [
    ...kept.filter(({ wrapper }) => wrapper.does !== 'lookUp' || does(ofBags, 'get')),
    ...ofBags,
    ...held,
    ...(kept.length > 0 && !HAND_ROLLED_BASE.test(name) ? entityListOf(workspace, owner) : []),
  ];
}

/** Longer lines are those of a bundle, in which any letter may be a name. */
const MAX_MEAN_LINE = 200;

/** Fewer functions than this make no world. */
const MIN_FUNCTIONS = 2;

const methodsIn = memoized((workspace, path: string): readonly Described[] => {
  const tree = treeOf(workspace, path);
  if (!tree || tree.text.length > MAX_MEAN_LINE * tree.getLineStarts().length) return [];
  const functions = within(tree, 'functions');
  const objects = new Set([
    ...functions.map((fn) => (ts.isPropertyAssignment(fn.parent) ? fn.parent : fn).parent),
    ...within(tree, 'returns').map(({ expression }) => expression && unwrap(expression)),
  ]);
  const loose = functions.filter(
    (fn) => !enclosingFunction(fn) && (ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(fn.parent)),
  );
  const owners: Owner[] = [
    ...[
      ...within(tree, 'classes'),
      ...[...objects].filter((one) => one !== undefined).filter(ts.isObjectLiteralExpression),
    ]
      .map((node) => ownerOf(workspace, node))
      .filter(({ name }) => name),
    { name: undefined, functions: new Map(loose.map((fn) => [functionName(fn) ?? '', fn])) },
  ];
  return owners
    .filter((one) => one.functions.size >= MIN_FUNCTIONS || methodsOfHeldEntity(workspace, one).length > 0)
    .flatMap((owner) => methodsOfOwner(workspace, owner, path));
}, []);

/** A maker that takes ids back from a list reuses them, unless it stamps each with a generation. */
function reusesIds(workspace: Workspace, maker: FunctionNode, depth = 0): boolean {
  if (within(maker, 'identifiers').some(({ text }) => /generation|version/i.test(text))) return false;
  return within(maker, 'calls').some((call) =>
    /^(?:pop|shift)$/.test(lastName(call.expression) ?? '')
      ? stateBehind(call.expression, maker) !== undefined
      : depth < 2 &&
        calleesNamedBy(workspace, call).some((callee) => reusesIds(workspace, callee, depth + 1)),
  );
}

function entitiesOf(
  workspace: Workspace,
  methods: readonly Described[],
  type: string | undefined,
): OwnEntities {
  const makers = methods.filter(({ wrapper }) => wrapper.does === 'make').map(({ fn }) => fn);
  const takesId = ({ fn, wrapper: { entity, component } }: Described): boolean => {
    const parameter =
      typeof entity === 'number' && component !== undefined ? positionalParametersOf(fn)[entity] : undefined;
    if (!parameter) return false;
    const isLookedInto = namesWithin(fn, lastName(parameter.name) ?? '').some(({ parent }) =>
      ts.isPropertyAccessExpression(parent),
    );
    return parameter.type ? isIdType(workspace, parameter.type) : !isLookedInto;
  };
  const isOwn = ({ key }: Described): boolean => BAG_WORD.test(key.split('.')[0]!);
  const areIds = !type && !methods.some(isOwn) && methods.some(takesId);
  return {
    are: areIds ? 'ids' : 'objects',
    reused: makers.some((maker) => reusesIds(workspace, maker)),
    type,
  };
}

function keyedTypeTakenBy(
  workspace: Workspace,
  { fn, wrapper: { component } }: Described,
): ts.TypeNode | undefined {
  const parameter = typeof component === 'number' ? positionalParametersOf(fn)[component] : undefined;
  return parameter && keyedTypeOf(workspace, parameter);
}

/** The types whose keys the world's methods take. */
export function keyedTypesOf(workspace: Workspace, root: string): ts.TypeNode[] {
  return methodsOfProject(workspace, root).flatMap((one) => keyedTypeTakenBy(workspace, one) ?? []);
}

/** The types by whose keys a query chooses. */
function joinedTypesOf(workspace: Workspace, methods: readonly Described[]): ts.Node[] {
  return methods.filter(isJoin).flatMap((one) => {
    const type = keyedTypeTakenBy(workspace, one);
    return (
      declarationOfType(workspace, type && ts.isIndexedAccessTypeNode(type) ? type.objectType : type) ?? []
    );
  });
}

function candidatesIn(workspace: Workspace, root: string): string[] {
  const index = textIndexOf(workspace, root);
  const all = sourcePathsOf(workspace, root);
  if (index.matchingCode(RUNS_SYSTEMS).size === 0 && !all.some((path) => isInKindFolder(path, 'engines')))
    return [];
  const [named, keeping] = [index.matching(DECLARES_WORLD), index.matching(KEEPS_ENTITIES)];
  return all.filter(
    (path) => (named.has(path) || keeping.has(path) || WORLD_FILE.test(path)) && !isTestFile(workspace, path),
  );
}

const methodsOfProject = memoized(
  (workspace, root: string): readonly Described[] =>
    candidatesIn(workspace, root).flatMap((path) => methodsIn(workspace, path)),
  [],
);

/** What the code of a project says of its own world. `undefined` where it has none. */
export const derivedWorldOf = steady((workspace, root): OwnWorld | undefined => {
  const methods = methodsOfProject(workspace, root);
  const keyed = keyedTypesOf(workspace, root);
  const isKeyed = does(methods, 'get')
    ? does(methods, 'add') || does(methods, 'has') || methods.some(isJoin)
    : methods.some(isJoin) &&
      (does(methods, 'add') || does(methods, 'has') || (does(methods, 'make') && keyed.length === 0));
  const keepsEntities =
    methods.some(isJoin) || (does(methods, 'destroy') && (does(methods, 'make') || does(methods, 'query')));
  const type =
    keepsEntities && (!isKeyed || keyed.some(isEntityType))
      ? entityTypeIn(workspace, root, joinedTypesOf(workspace, methods))
      : undefined;
  if (!isKeyed && !type) return undefined;
  return {
    entities: entitiesOf(workspace, methods, type),
    wrappers: Object.fromEntries(
      methods
        .filter(({ wrapper }) => type ?? !(wrapper.does === 'make' && wrapper.values !== undefined))
        .map(({ key, wrapper }) => [key, wrapper]),
    ),
  };
}, undefined);

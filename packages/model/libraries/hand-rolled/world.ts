import ts from 'typescript';
import { isInKindFolder } from '../../ecs/namespaces.ts';
import { ownerNameOf } from '../../ecs/wrappers.ts';
import { memoized } from '../../files/memo.ts';
import { isTestFile, sourcePathsOf } from '../../files/project.ts';
import { steady } from '../../files/steady.ts';
import { textIndexOf } from '../../files/text-index.ts';
import type { Workspace } from '../../files/workspace.ts';
import { membersIn } from '../../syntax/members.ts';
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
import { entityTypeIn } from './entity-properties.ts';
import { bagOf, wrapperFor } from './methods.ts';
import { calleesNamedBy, declarationNamedBy, functionName, stateBehind } from './sources.ts';
import { isIdType, keyedTypeOf, typeName } from './type-forms.ts';

/** A file with a world speaks of entities or components, and keeps something. */
const MAY_HOLD_WORLD =
  /^(?=[^]*?(?:[eE]ntit|[cC]omponent|\beid\b))(?=[^]*?(?:\b(?:class|interface|type|const|function)\s+\w*(?:[wW]orld|[eE]cs|ECS|Registry|Entit(?:y|ies)(?:Manager|Stor|\b)|Component(?:Manager|Stor)|GameObject\b|(?:add|get)Component\b)|\bnew Map\b[^]*\.(?:get|has)\())/;

/** Something gives systems their turn. Without that, tables with `get` and `query` are a database. */
const RUNS_SYSTEMS =
  /\b(?:class|interface|type|const|function)\s+\w*(?<![fF]ile|[oO]perating|Type|Design|Module)Systems?\b|\b(?:add|register)System\b|\b(?:dt|delta(?:Time)?)\b[^]*\bworld\.|\bworld\b[^)\n]*\b(?:dt|delta(?:Time)?)\b/;

interface Described {
  readonly key: string;
  readonly fn: FunctionNode;
  readonly wrapper: Wrapper;
}

/** A class, an object or a file, with its functions by name. A file has no name of its own. */
interface Owner {
  readonly name: string | undefined;
  readonly functions: ReadonlyMap<string, FunctionNode>;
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
    return isPlain && !isStatic(declaration) ? [[name, fn] as const] : [];
  });
  return { name: ownerNameOf(node), functions: new Map(functions) };
}

function describe(workspace: Workspace, { name: owner, functions }: Owner, isOfEntity: boolean): Described[] {
  const siblings = [...functions.values()];
  const read = (takesAnyKey: boolean): Described[] =>
    [...functions].flatMap(([name, fn]) => {
      const wrapper =
        isPublic(name, fn) && wrapperFor({ workspace, name, fn, siblings, isOfEntity, takesAnyKey });
      return wrapper ? [{ key: owner ? `${owner}.${name}` : name, fn, wrapper }] : [];
    });
  const byUsualNames = read(false);
  const byAnyKey = does(byUsualNames, 'get') ? [] : read(true);
  return does(byAnyKey, 'get') && (does(byAnyKey, 'add') || does(byAnyKey, 'query'))
    ? byAnyKey
    : byUsualNames;
}

function does(methods: readonly Described[], kind: Wrapper['does']): boolean {
  return methods.some(({ wrapper }) => wrapper.does === kind);
}

function isJoin({ wrapper }: Described): boolean {
  return wrapper.does === 'query' && wrapper.component !== undefined;
}

function methodsOfOwner(workspace: Workspace, owner: Owner, path: string): Described[] {
  const name = owner.name ?? '';
  if (BAG_WORD.test(name)) return describe(workspace, owner, true);
  if (ENGINE_NAME.test(name) && !HAND_ROLLED_BASE.test(name) && !WORLD_WORD.test(name)) return [];
  const methods = describe(workspace, owner, false);
  const isNamed = owner.name
    ? WORLD_WORD.test(name) || HAND_ROLLED_BASE.test(name)
    : /\b(?:ecs|world|entity)\b/i.test(path.split('/').slice(-2).join('/'));
  const isWhole =
    does(methods, 'get') && (methods.some(isJoin) || (does(methods, 'add') && does(methods, 'make')));
  // A file's functions are known by their bare names, so only those count that leave no doubt.
  const kept =
    owner.name || isWhole
      ? methods
      : methods.filter(({ wrapper }) => wrapper.component !== undefined || wrapper.does === 'schedule');
  if (!isNamed && !isWhole) return [];
  const bags = kept.flatMap(({ fn, wrapper }) => (wrapper.does === 'lookUp' && bagOf(workspace, fn)) || []);
  const ofBags = bags.flatMap((bag) => describe(workspace, ownerOf(workspace, bag), true));
  return [...kept.filter(({ wrapper }) => wrapper.does !== 'lookUp' || does(ofBags, 'get')), ...ofBags];
}

/** Fewer functions than this make no world. */
const MIN_FUNCTIONS = 2;

const methodsIn = memoized((workspace, path: string): readonly Described[] => {
  const tree = treeOf(workspace, path);
  if (!tree) return [];
  const functions = within(tree, 'functions');
  const objects = new Set([
    ...functions.map((fn) => (ts.isPropertyAssignment(fn.parent) ? fn.parent : fn).parent),
    ...within(tree, 'returns').map(({ expression }) => expression && unwrap(expression)),
  ]);
  const loose = functions.filter(
    (fn) => !enclosingFunction(fn) && (ts.isFunctionDeclaration(fn) || ts.isVariableDeclaration(fn.parent)),
  );
  const owners = [
    ...[
      ...within(tree, 'classes'),
      ...[...objects].filter((one) => one !== undefined).filter(ts.isObjectLiteralExpression),
    ]
      .map((node) => ownerOf(workspace, node))
      .filter(({ name }) => name),
    { name: undefined, functions: new Map(loose.map((fn) => [functionName(fn) ?? '', fn])) },
  ];
  return owners
    .filter((one) => one.functions.size >= MIN_FUNCTIONS)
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

/** The types whose keys the world's methods take. */
export function keyedTypesOf(workspace: Workspace, root: string): ts.TypeNode[] {
  return methodsOfProject(workspace, root).flatMap(({ fn, wrapper: { component } }) => {
    const parameter = typeof component === 'number' ? positionalParametersOf(fn)[component] : undefined;
    return (parameter && keyedTypeOf(workspace, parameter)) ?? [];
  });
}

function candidatesIn(workspace: Workspace, root: string): string[] {
  const index = textIndexOf(workspace, root);
  const hasSystems =
    index.matchingCode(RUNS_SYSTEMS).size > 0 ||
    sourcePathsOf(workspace, root).some((path) => isInKindFolder(path, 'engines'));
  return hasSystems
    ? [...index.matching(MAY_HOLD_WORLD)].filter((path) => !isTestFile(workspace, path)).sort()
    : [];
}

function methodsOfProject(workspace: Workspace, root: string): Described[] {
  return candidatesIn(workspace, root).flatMap((path) => methodsIn(workspace, path));
}

/** What the code of a project says of its own world. `undefined` where it has none. */
export const derivedWorldOf = steady((workspace, root): OwnWorld | undefined => {
  const methods = methodsOfProject(workspace, root);
  const keyed = keyedTypesOf(workspace, root).flatMap((type) => typeName(type) ?? []);
  const isKeyed =
    does(methods, 'get') && (does(methods, 'add') || methods.some(isJoin) || does(methods, 'has'));
  const keepsEntities =
    methods.some(isJoin) || (does(methods, 'destroy') && (does(methods, 'make') || does(methods, 'query')));
  const type =
    keepsEntities && (!isKeyed || keyed.some((name) => BAG_WORD.test(name)))
      ? entityTypeIn(workspace, root)
      : undefined;
  if (!isKeyed && !type) return undefined;
  return {
    entities: entitiesOf(workspace, methods, type),
    wrappers: Object.fromEntries(methods.map(({ key, wrapper }) => [key, wrapper])),
  };
}, undefined);

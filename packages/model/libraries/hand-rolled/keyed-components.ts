import ts from 'typescript';
import { declareComponent, foreignComponent } from '../../ecs/components.ts';
import { groupedBy } from '../../files/lists.ts';
import { cachedOn, cachedOnNode } from '../../files/memo.ts';
import { projectRootOf } from '../../files/project.ts';
import { memberNamed } from '../../syntax/members.ts';
import { argumentsOf, declaredName, isCall, isFunction, pathOf, unwrap } from '../../syntax/nodes.ts';
import { within } from '../../syntax/outline.ts';
import { treeOf } from '../../syntax/parse.ts';
import type { Component, Use, Value } from '../../vocabulary/values.ts';
import { dataTypeOf, keyTableOf, shapeOf, type KeyEntry, type KeyTable, type Place } from './key-table.ts';
import { keyAt, usesIn } from './key-uses.ts';

const idOfPlace = ({ path, name }: Partial<Place>): string => `${path} ${name}`;

const indexOf = cachedOn(({ keys, declared, scheduled }: KeyTable) => ({
  byKey: new Map(keys.map((entry) => [entry.key, entry])),
  byPath: groupedBy(keys, ({ path }) => path),
  byType: new Map(
    keys.filter(({ name, isMember }) => name && !isMember).map((entry) => [idOfPlace(entry), entry]),
  ),
  declared: new Set(declared.map(idOfPlace)),
  scheduled: new Set(scheduled.map(idOfPlace)),
}));

function tableAround({ workspace, dialect, node }: Use): ReturnType<typeof indexOf> | undefined {
  return dialect.world && indexOf(keyTableOf(workspace, projectRootOf(workspace, pathOf(node))));
}

const idOfDeclaration = (node: ts.Node): string =>
  idOfPlace({ path: pathOf(node), name: declaredName(node) });

const typesByName = cachedOnNode((tree: ts.SourceFile) =>
  groupedBy([...within(tree, 'classes'), ...within(tree, 'types')], declaredName),
);

/** The constant that holds a key, or else the first string that spells it. */
function firstMentionOf({ workspace }: Use, { key, path }: KeyEntry): ts.Node | undefined {
  const tree = treeOf(workspace, path);
  const own = usesIn(workspace, path).keys.flatMap((use) =>
    'text' in use.key && use.key.text === key ? use.key.node : [],
  );
  const holds = (name: ts.Node): boolean => {
    const found = (name.parent as ts.NamedDeclaration).name === name && keyOfHolder(name.parent);
    return found === key;
  };
  return (
    own.find((node) => pathOf(node) === path) ?? (tree && within(tree, 'identifiers').find(holds)?.parent)
  );
}

function keyOfHolder(node: ts.Node): string | undefined {
  if (!ts.isEnumMember(node) && !ts.isVariableDeclaration(node) && !ts.isPropertyAssignment(node))
    return undefined;
  const given = node.initializer && unwrap(node.initializer);
  return given && ts.isStringLiteralLike(given) ? given.text : declaredName(node);
}

function componentOfEntry(use: Use, entry: KeyEntry): Component | undefined {
  const { workspace, dialect } = use;
  const { key, path, name, isMember } = entry;
  const tree = treeOf(workspace, path);
  const type = tree && name ? typesByName(tree).get(name)?.[0] : undefined;
  if (type && ts.isClassLike(type))
    return { ...declareComponent(type, dialect, { schema: type }).component, key };
  const member = type && isMember ? memberNamed(shapeOf(type)!, key)?.declaration : undefined;
  const node = member ?? type ?? firstMentionOf(use, entry);
  const schema = member ? dataTypeOf(member) : type && shapeOf(type);
  // Its id comes from the key, so that a key means the same where the table cannot be asked.
  return (
    node && {
      ...foreignComponent(key, dialect, node),
      name: (!isMember && name) || key,
      isForeign: false,
      key,
      schema,
    }
  );
}

export function componentKeyed(use: Use, name: string | undefined): Component | undefined {
  const table = tableAround(use);
  const key = table && name === undefined ? keyAt(use.workspace, use.node) : undefined;
  if (key && 'declaration' in key)
    return ts.isClassLike(key.declaration)
      ? declareComponent(key.declaration, use.dialect, { schema: key.declaration }).component
      : undefined;
  const text = name ?? key?.text;
  const entry = text === undefined ? undefined : table?.byKey.get(text);
  return entry ? componentOfEntry(use, entry) : key && foreignComponent(key.text, use.dialect, use.node);
}

/** With properties for components, the entity's type declares them all. */
export function keyedComponentsIn(use: Use<ts.SourceFile>): Component[] {
  const entries = use.dialect.facts.hasComponentProperties
    ? []
    : (tableAround(use)?.byPath.get(pathOf(use.node)) ?? []);
  return entries.flatMap((entry) => componentOfEntry(use, entry) ?? []);
}

/** Whether code hands a class to its world as a kind of component. */
export function isKeyedClass(use: Use): boolean {
  const table = tableAround(use);
  const id = idOfDeclaration(use.node);
  return table !== undefined && (table.declared.has(id) || table.byType.has(id));
}

export function isScheduled(use: Use): boolean {
  return tableAround(use)?.scheduled.has(idOfDeclaration(use.node)) ?? false;
}

/** A token is a component, and the type that stands for a key is that component's data. */
export function keyedValue(use: Use): Value | undefined {
  const { dialect, node, self } = use;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
    const entry = tableAround(use)?.byType.get(idOfDeclaration(node));
    const component = entry && componentOfEntry(use, entry);
    return component && { kind: 'data', component, path: [] };
  }
  const isShared = ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent);
  if (!isShared || self?.kind === 'component' || self?.kind === 'data' || !isKeyedClass(use))
    return undefined;
  const given = unwrap(node.initializer!);
  const schema = isCall(given)
    ? (given.typeArguments?.[0] ??
      argumentsOf(given).find((one) => isFunction(one) || ts.isObjectLiteralExpression(one)))
    : undefined;
  return declareComponent(node, dialect, { schema });
}

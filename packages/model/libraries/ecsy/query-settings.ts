import ts from 'typescript';
import { appendItem, removeItem, replaceNode, type Edit } from '../../edits/edit.ts';
import { truthOf } from '../../flow/comparisons.ts';
import { memberNamed } from '../../syntax/members.ts';
import { declaredName, unwrap } from '../../syntax/nodes.ts';
import type { QueryDeclarations, StraySetting } from '../../vocabulary/misuses.ts';
import type { Use } from '../../vocabulary/values.ts';

// `{ doors: { components: [Door], mandatory: true, listen: { added: true } } }`

const LISTS = ['added', 'removed', 'changed'];

/** An object literal all of whose keys are written out. */
function plainObject(node: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
  const inner = node && unwrap(node);
  const isPlain = inner && ts.isObjectLiteralExpression(inner) && inner.properties.every(declaredName);
  return isPlain ? inner : undefined;
}

function propertyOf(object: ts.ObjectLiteralExpression | undefined, name: string): ts.Node | undefined {
  return object && memberNamed(object, name)?.declaration;
}

function valueIn(property: ts.Node | undefined): ts.Expression | undefined {
  return property && ts.isPropertyAssignment(property) ? unwrap(property.initializer) : undefined;
}

function isOn(property: ts.Node | undefined): property is ts.Node {
  return property !== undefined && truthOf(valueIn(property) ?? property) !== false;
}

function askedBy({ node }: Pick<Use, 'node'>): string[] | undefined {
  const query = plainObject(node);
  const listen = propertyOf(query, 'listen');
  if (!listen) return query && [];
  const value = valueIn(listen);
  const events = plainObject(value);
  if (events) return LISTS.filter((list) => isOn(propertyOf(events, list)));
  // `listen: true` and `listen: ['added']` ask for nothing.
  return value && (truthOf(value) !== undefined || ts.isArrayLiteralExpression(value)) ? [] : undefined;
}

function ask({ node }: Use, list: string): Edit[] | undefined {
  const query = plainObject(node);
  const listen = propertyOf(query, 'listen');
  if (!listen) return query && [appendItem(query.properties, query, `listen: { ${list}: true }`)];
  const events = plainObject(valueIn(listen));
  return events && !propertyOf(events, list)
    ? [appendItem(events.properties, events, `${list}: true`)]
    : undefined;
}

function movedIntoListen(query: ts.ObjectLiteralExpression, setting: ts.Node): Edit[] | undefined {
  const listen = propertyOf(query, 'listen');
  if (!listen) return [replaceNode(setting, `listen: { ${setting.getText()} }`)];
  const events = plainObject(valueIn(listen));
  if (!events || propertyOf(events, declaredName(setting)!)) return undefined;
  return [removeItem(query.properties, setting), appendItem(events.properties, events, setting.getText())];
}

function stray(property: ts.Node, home: string, cure?: Edit[]): StraySetting {
  return { node: (property as ts.NamedDeclaration).name!, name: declaredName(property)!, home, cure };
}

function straysOfQuery(query: ts.ObjectLiteralExpression): StraySetting[] {
  const asked = askedBy({ node: query }) ?? LISTS;
  const strays = LISTS.filter((list) => !asked.includes(list))
    .map((list) => propertyOf(query, list))
    .filter(isOn)
    .map((setting) => stray(setting, 'inside `listen`', movedIntoListen(query, setting)));
  const events = plainObject(valueIn(propertyOf(query, 'listen')));
  const mandatory = propertyOf(events, 'mandatory');
  if (!events || !isOn(mandatory) || propertyOf(query, 'mandatory')) return strays;
  const cure = [
    removeItem(events.properties, mandatory),
    appendItem(query.properties, query, mandatory.getText()),
  ];
  return [...strays, stray(mandatory, 'beside `components`', cure)];
}

/** Each key of a listing names a query, so one whose value is no query is a setting that slipped out of its own. */
function straysIn(listing: ts.ObjectLiteralExpression): StraySetting[] {
  return listing.properties.flatMap((property): StraySetting[] => {
    const value = valueIn(property);
    const query = plainObject(value);
    if (query && propertyOf(query, 'components')) return straysOfQuery(query);
    const isSetting = ['components', 'listen', 'mandatory', ...LISTS].includes(declaredName(property) ?? '');
    const isLiteral =
      value && (query !== undefined || ts.isArrayLiteralExpression(value) || truthOf(value) !== undefined);
    return isSetting && isLiteral ? [stray(property, 'inside the declaration of a query')] : [];
  });
}

export const ecsyQueries: QueryDeclarations<Use> = {
  listing: { member: 'queries', holder: 'System.queries', termsKey: 'components', straysIn },
  lists: {
    names: LISTS,
    whenMissing: 'undefined',
    askedBy,
    request: (list) => `listen: { ${list}: true }`,
    ask,
  },
};

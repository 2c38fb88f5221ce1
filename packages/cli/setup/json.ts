import { parse, type ParseError } from 'jsonc-parser';
import ts from 'typescript';
import { positionAt, textOf } from '../../model/index.ts';
import { Failure } from '../failure.ts';
import { shown } from '../files/places.ts';
import { spliced, withLineEndsOf } from '../files/splice.ts';
import { appendToList, indentUnitOf } from './lists.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

/** Reads a settings file, which may have comments and trailing commas, or be empty. */
export function parseSettings(path: string, text: string): JsonObject {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors[0]) {
    const { line, column } = positionAt(text, errors[0].offset);
    throw new Failure(`${shown(path)}:${line}:${column}: Not valid JSON.`);
  }
  if (typeof value !== 'object' || Array.isArray(value))
    throw new Failure(`${shown(path)}: Not a JSON object.`);
  return value as JsonObject;
}

function printed(value: unknown, unit: string): string {
  if (typeof value !== 'object' || Array.isArray(value)) return inline(value);
  const members = Object.entries(value as object).map(([key, one]) => `"${key}": ${printed(one, unit)}`);
  return `{\n${members.join(',\n').replace(/^/gm, unit)}\n}`;
}

function inline(value: unknown): string {
  return JSON.stringify(value, undefined, 1).replace(
    /(\[?)\n *(\]?)/g,
    (_, open: string, close: string) => open + close || ' ',
  );
}

/**
 * The text with `value` added at `keys`: as a new member, or at the end of the list that is there.
 * All else stays as it is. `undefined` if something of another shape is in the way.
 */
export function withAdded(text: string, keys: readonly string[], value: unknown): string | undefined {
  const tree = ts.createSourceFile('settings.json', text, ts.ScriptTarget.JSON, true, ts.ScriptKind.JSON);
  let node = (tree as ts.JsonSourceFile).statements[0]?.expression as ts.Expression | undefined;
  if (!node)
    return withAdded(text + withLineEndsOf(text, /(?:^|\n)$/.test(text) ? '{}\n' : '\n{}\n'), keys, value);
  for (const [depth, key] of keys.entries()) {
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const member: ts.Node | undefined = node.properties.findLast(({ name }) => textOf(name) === key);
    if (!member) {
      const nested = keys.slice(depth + 1).reduceRight((inner, name) => ({ [name]: inner }), value);
      return spliced(
        text,
        appendToList(node, node.properties, `"${key}": ${printed(nested, indentUnitOf(text))}`),
      );
    }
    node = (member as ts.PropertyAssignment).initializer;
  }
  if (!ts.isArrayLiteralExpression(node) || !Array.isArray(value)) return undefined;
  return spliced(text, appendToList(node, node.elements, value.map(inline).join(', ')));
}

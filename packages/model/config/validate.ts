import type { Node } from 'jsonc-parser';

/** The part of JSON Schema that tenet.schema.json uses. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly minimum?: number;
  readonly minLength?: number;
  readonly minItems?: number;
  readonly items?: Schema | readonly Schema[];
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: boolean | Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

export interface Violation {
  readonly node: Node;
  readonly message: string;
}

const quoted = (values: readonly unknown[]): string =>
  values.map((value) => JSON.stringify(value)).join(', ');

/**
 * Checks a parsed file against a schema. General validators report on values; this reports on the
 * text, which an editor needs, and words each problem for the person who typed it.
 */
export function validate(top: Node, root: Schema): Violation[] {
  const resolved = (schema: Schema): Schema =>
    schema.$ref ? root.definitions![schema.$ref.split('/').at(-1)!]! : schema;

  function describe(given: Schema): string {
    const schema = resolved(given);
    if (schema.anyOf) return schema.anyOf.map(describe).join(', or ');
    if (schema.enum) return `${schema.enum.length > 1 ? 'one of ' : ''}${quoted(schema.enum)}`;
    if (schema.type === 'integer') return `a whole number from ${schema.minimum ?? 0}`;
    if (Array.isArray(schema.items)) return 'a list of a severity and options';
    return { array: 'a list', object: 'an object', boolean: 'true or false', string: 'a non-empty string' }[
      schema.type!
    ]!;
  }

  function fits(node: Node, given: Schema): boolean {
    const schema = resolved(given);
    if (schema.anyOf) return schema.anyOf.some((option) => fits(node, option));
    if (schema.enum) return schema.enum.includes(node.value);
    if (schema.type === 'integer') return Number.isInteger(node.value) && node.value >= (schema.minimum ?? 0);
    if (schema.type === 'string') return node.type === 'string' && node.value !== '';
    return node.type === schema.type && (node.children?.length ?? 0) >= (schema.minItems ?? 0);
  }

  function checkObject(node: Node, schema: Schema, key: string): Violation[] {
    const entries = (node.children ?? []).map(({ children = [] }) => children as [Node, Node]);
    const missing = (schema.required ?? []).filter(
      (name) => !entries.some(([found]) => found.value === name),
    );
    const problems = entries.flatMap(([name, value]): Violation[] => {
      const inner = key === '' ? (name.value as string) : `${key}.${name.value as string}`;
      const known =
        schema.properties && Object.hasOwn(schema.properties, name.value)
          ? schema.properties[name.value]
          : schema.additionalProperties;
      if (typeof known === 'object') return check(value, known, inner);
      const allowed = Object.keys(schema.properties ?? {});
      return [
        {
          node: name,
          message: `Unknown key "${inner}". ${allowed.length > 0 ? `Allowed: ${quoted(allowed)}.` : 'No keys are allowed here.'}`,
        },
      ];
    });
    return [...problems, ...missing.map((name) => ({ node, message: `"${key}" needs the key "${name}".` }))];
  }

  function check(node: Node, given: Schema, key: string): Violation[] {
    if (!fits(node, given))
      return [{ node, message: `${key === '' ? 'The file' : `"${key}"`} must be ${describe(given)}.` }];
    const schema = resolved(resolved(given).anyOf?.find((option) => fits(node, option)) ?? given);
    if (node.type === 'object') return checkObject(node, schema, key);
    return (node.children ?? []).flatMap((item, index) => {
      const itemSchema = Array.isArray(schema.items)
        ? (schema.items[index] as Schema | undefined)
        : (schema.items as Schema);
      return itemSchema
        ? check(item, itemSchema, `${key}[${index}]`)
        : [{ node: item, message: `"${key}" takes at most ${index} items.` }];
    });
  }

  return check(top, root, '');
}

import { lowered } from '../edits/components.ts';
import type { Scaffold, Scaffolder } from '../vocabulary/scaffold.ts';

// How a new declaration is written: in TypeScript, with two spaces, single quotes and semicolons.

/** `void` keeps a compiler that forbids unused names content until the logic is written. */
export function frameBody(
  components: readonly string[],
  source: string,
  row = 'entity',
  used = row,
): string[] {
  if (components.length === 0) return ['// The work of one frame goes here.'];
  return [
    `for (const ${row} of ${source}) {`,
    '  // The work for one entity goes here.',
    `  void ${used};`,
    '}',
  ];
}

export function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => line && `  ${line}`), '}'];
}

export function constant(
  imports: readonly string[],
  value: (name: string, list: string) => string,
): Scaffolder {
  return (name, components) => ({
    name,
    imports,
    code: `export const ${name} = ${value(name, components.join(', '))};`,
  });
}

export function dataClass(
  imports: readonly string[],
  base: (name: string) => string,
  members: readonly string[],
): Scaffolder {
  return (name) => ({ name, imports, code: block(`export class ${name}${base(name)}`, members).join('\n') });
}

export function systemClass(
  stem: string,
  imports: readonly string[],
  base: string,
  members: readonly string[],
): Scaffold {
  const name = `${stem}System`;
  return { name, imports, code: block(`export class ${name} extends ${base}`, members).join('\n') };
}

export function systemFunction(
  stem: string,
  imports: readonly string[],
  world: string,
  body: readonly string[],
): Scaffold {
  const name = `${lowered(stem)}System`;
  const lines = body.length > 1 ? body : [...body, 'void world;'];
  return { name, imports, code: block(`export function ${name}(world: ${world}): void`, lines).join('\n') };
}

/** The lines, if there are components to ask for. */
export function given(components: readonly string[], ...lines: string[]): string[] {
  return components.length > 0 ? lines : [];
}

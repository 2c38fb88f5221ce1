import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { PACKAGE, tenet } from '../packages/cli/tests/run.ts';
import ecs from '../rules/eslint/plugin.ts';
import schema from '../tenet.schema.json' with { type: 'json' };

// All that users can rely on. Lines may be added to surface.txt. A line that goes or changes is a break.

function declarationsOf(entries: Record<string, string>): string[] {
  const program = ts.createProgram(Object.values(entries), {
    lib: ['lib.es2022.d.ts'],
    types: [],
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node: ts.Node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/\s+/g, ' ')
      .replace(/\$\d+\b/g, '');
  return Object.entries(entries).flatMap(([entry, path]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!)
      .flatMap((exported) =>
        checker.getAliasedSymbol(exported).declarations!.flatMap((declaration) => {
          const members =
            ts.isClassDeclaration(declaration) || ts.isInterfaceDeclaration(declaration)
              ? [...declaration.members]
              : [];
          const lines = members.length > 0 ? members.map(print) : [print(declaration)];
          return lines.map((line) => `${entry} ${exported.name}: ${line}`);
        }),
      ),
  );
}

function keysOf(part, path: string): string[] {
  return [
    ...Object.entries(part.properties ?? {}).flatMap(([key, inner]) => [
      `${path}.${key}`,
      ...keysOf(inner, `${path}.${key}`),
    ]),
    ...[part.items ?? [], part.anyOf ?? [], part.additionalProperties || []]
      .flat()
      .flatMap((inner) => keysOf(inner, path)),
    ...(part.enum ?? []).map((value) => `${path} = ${value}`),
    ...('default' in part ? [`${path} defaults to ${JSON.stringify(part.default)}`] : []),
  ];
}

async function commandsOf(...command: string[]): Promise<string[]> {
  const { stdout } = await tenet(PACKAGE, ...command, '--help');
  const name = ['tenet', ...command].join(' ');
  const options = [...stdout.matchAll(/^ {2}(-\S.*?) {2}([^]*?)(?=^ {2}-|^$)/gm)].flatMap(
    ([, flag, text]) => {
      const choices = /choices:\s([^)]*?)(?:,\s+default|\))/.exec(text)?.[1].match(/\w+/g) ?? [];
      return [`${name} ${flag}`, ...choices.map((choice) => `${name} ${flag} = ${choice}`)];
    },
  );
  const lines = [/^Usage: (.*)/.exec(stdout)![1], ...options];
  for (const [, inner] of (stdout.split('Commands:')[1] ?? '').matchAll(/^ {2}(?!help)(\w+)/gm))
    lines.push(...(await commandsOf(...command, inner)));
  return lines;
}

test('the public surface is the one that is pinned', async () => {
  const lines = [
    ...Object.keys(manifest.exports).map((entry) => `entry ${entry}`),
    ...declarationsOf({
      'tenet-ecs': join(PACKAGE, 'dist/runtime/index.d.ts'),
      'tenet-ecs/inspector': join(PACKAGE, 'dist/runtime/inspector.d.ts'),
    }),
    ...Object.entries(ecs.configs).flatMap(([preset, { rules }]) =>
      Object.keys(rules!).map((rule) => `preset ${preset} ${rule}`),
    ),
    ...keysOf(schema, 'config'),
    ...(await commandsOf()),
  ];
  await expect(`${[...new Set(lines)].sort().join('\n')}\n`).toMatchFileSnapshot('surface.txt');
});

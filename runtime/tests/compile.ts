import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const declarations = fileURLToPath(new URL('../../dist/runtime/index.d.ts', import.meta.url));

/** Compiles sources against the built declarations, as strictly as a user might, without DOM or Node types. */
export function compile(sources: Record<string, string>) {
  if (!existsSync(declarations))
    throw new Error('These tests use the built package. Run npm run build first.');
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2022.d.ts'],
    types: [],
    strict: true,
    noUncheckedIndexedAccess: true,
    noImplicitOverride: true,
    exactOptionalPropertyTypes: true,
    declaration: true,
    skipDefaultLibCheck: true,
    paths: { 'tenet-ecs': [declarations] },
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => sources[name] ?? readFile(name);
  const program = ts.createProgram(Object.keys(sources), options, host);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, code, messageText }) => ({
    file: file?.fileName,
    line: file?.text.split('\n')[file.getLineAndCharacterOfPosition(start!).line]!.trim(),
    code,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  return { program, errors };
}

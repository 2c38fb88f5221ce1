import type ts from 'typescript';

let compiler: typeof ts | undefined;

export function lendCompiler(typescript: typeof ts): void {
  compiler = typescript;
}

export function lentCompiler(): typeof ts {
  if (!compiler) throw new Error('The model was loaded before tsserver had handed over its compiler.');
  return compiler;
}

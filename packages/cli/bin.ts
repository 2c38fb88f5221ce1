#!/usr/bin/env node
import module from 'node:module';
import { EXIT } from './failure.ts';
import { printError } from './terminal.ts';

// Node 22 and later can keep the compiled compiler between runs. It must be asked before that loads.
(module as { enableCompileCache?(): void }).enableCompileCache?.();

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough.
  if (error.code === 'EPIPE') return;
  printError(`Cannot write the output: ${error.message}.`);
  process.exit(EXIT.couldNotRun);
});

void import('./program.ts').then(async ({ main }) => {
  process.exitCode = await main(process.argv.slice(2));
});

#!/usr/bin/env node
import module from 'node:module';

// Node 22 and later can keep the compiled compiler between runs. It must be asked before anything loads.
(module as { enableCompileCache?(): void }).enableCompileCache?.();

void import('./program.ts').then(({ main }) => main(process.argv));

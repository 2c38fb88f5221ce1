// The time that the built plugin adds to a completion after each keystroke, in a project of 2,000 files.
// Usage: node packages/ts-plugin/bench/completions.js [library]

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { generate, LIBRARY_NAMES } from './project.js';

const init = createRequire(import.meta.url)('../../../ts-plugin');
const SAMPLES = 120;

/** A language service that, like tsserver's, updates its trees in place. */
function languageServiceOver(texts) {
  const versions = new Map();
  const snapshotOf = (text) => ({
    text,
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange(old) {
      let start = 0;
      while (start < text.length && text[start] === old.text[start]) start++;
      const grown = text.length - old.text.length;
      const length = Math.max(0, -grown);
      return { span: { start, length }, newLength: length + grown };
    },
  });
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ noLib: true, types: [], module: ts.ModuleKind.Preserve }),
    getScriptFileNames: () => [...texts.keys()],
    getScriptVersion: (path) => String(versions.get(path)),
    getProjectVersion: () => String(versions.get('project')),
    getScriptSnapshot: (path) => (texts.has(path) ? snapshotOf(texts.get(path)) : undefined),
    getDefaultLibFileName: () => 'lib.d.ts',
  });
  let edits = 0;
  const edit = (path, text) => {
    texts.set(path, text);
    versions.set(path, ++edits).set('project', edits);
    service.getProgram();
  };
  return { service, edit };
}

function measure(library, root) {
  const { files, edits } = generate(library);
  for (const [name, text] of [...files, ['package.json', '{}']]) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const { service, edit } = languageServiceOver(
    new Map([...files].map(([name, text]) => [join(root, name), text])),
  );
  let own;
  const logger = { msg: console.error, info: console.error };
  const plugin = init({ typescript: ts }).create({
    languageService: { ...service, getCompletionsAtPosition: () => own },
    project: {
      getCurrentDirectory: () => root,
      projectService: { logger, serverMode: ts.LanguageServiceMode.Semantic },
    },
    serverHost: { watchFile: () => ({ close() {} }) },
  });

  let isCold = true;
  for (const [title, name, code] of edits) {
    const path = join(root, name);
    const [before, after] = files.get(name).split('// here');
    edit(path, before + after);
    const times = [];
    while (times.length < SAMPLES) {
      // The last word grows from nothing and shrinks again, a letter at a time.
      const typed = code.slice(0, code.length - Math.abs((times.length % 12) - 6));
      edit(path, before + typed + after);
      const position = before.length + typed.length;
      const options = { includeCompletionsWithInsertText: true };
      own = service.getCompletionsAtPosition(path, position, options);
      const start = performance.now();
      const merged = plugin.getCompletionsAtPosition(path, position, options);
      const time = performance.now() - start;
      if (merged === own) throw new Error(`Tenet offered nothing after ${typed}.`);
      if (isCold)
        console.log(`${library}, ${files.size} files: the first completion takes ${time.toFixed(0)} ms more`);
      else times.push(time);
      isCold = false;
    }
    times.sort((a, b) => a - b);
    const [median, high] = [0.5, 0.95].map((share) => times[Math.ceil(SAMPLES * share) - 1].toFixed(1));
    console.log(`  typing in ${title}: median ${median} ms, 95th percentile ${high} ms`);
  }
  plugin.dispose();
}

for (const library of process.argv[2] ? [process.argv[2]] : LIBRARY_NAMES) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'tenet-')));
  try {
    measure(library, root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

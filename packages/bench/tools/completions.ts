import { notStrictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import type { Contender } from '../harness/scenario.ts';
import { CURSOR, generate, type Library, type Site } from './generated-project.ts';
import { slowKeystroke } from './keystrokes.ts';

function snapshotOf(text: string): ts.IScriptSnapshot {
  return {
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    // Lets the compiler update its tree in place, as it does in tsserver.
    getChangeRange(old) {
      const before = old.getText(0, old.getLength());
      let start = 0;
      while (start < text.length && text[start] === before[start]) start++;
      const grown = text.length - before.length;
      const length = Math.max(0, -grown);
      return { span: { start, length }, newLength: length + grown };
    },
  };
}

function languageServiceOver(
  texts: ReadonlyMap<string, string>,
  edited: string,
  version: () => string,
): ts.LanguageService {
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ noLib: true, types: [], module: ts.ModuleKind.Preserve }),
    getScriptFileNames: () => [...texts.keys()],
    getScriptVersion: (path) => (path === edited ? version() : ''),
    getProjectVersion: version,
    getScriptSnapshot: (path) => (texts.has(path) ? snapshotOf(texts.get(path)!) : undefined),
    getDefaultLibFileName: () => 'lib.d.ts',
  });
}

/** The time that the built plugin adds to TypeScript's own completion, after each keystroke at a site. */
export function completing(library: Library, size: number, site: Site): Contender {
  return {
    name: site.name,
    start() {
      const { root, texts, remove } = generate(library, size);
      const path = join(root, site.file);
      const [before = '', after = ''] = texts.get(path)!.split(CURSOR);
      let edits = 0;
      let own: ts.CompletionInfo | undefined;
      texts.set(path, before + after);
      const service = languageServiceOver(texts, path, () => String(edits));
      const init = createRequire(import.meta.url)('tenet-ecs/ts-plugin') as ts.server.PluginModuleFactory;
      const logger = { msg: console.error, info: console.error };
      const plugin = init({ typescript: ts }).create({
        languageService: { ...service, getCompletionsAtPosition: () => own },
        project: {
          getCurrentDirectory: () => root,
          projectService: { logger, serverMode: ts.LanguageServiceMode.Semantic },
        },
        serverHost: { watchFile: () => ({ close() {} }) },
      } as unknown as ts.server.PluginCreateInfo);

      const type = (stroke: number): number => {
        // The last word grows and shrinks again, a letter at a time.
        const code = library.unfinished[site.kind];
        const typed = before + code.slice(0, code.length - Math.abs((stroke % 12) - 6));
        texts.set(path, typed + after);
        edits++;
        const options = { includeCompletionsWithInsertText: true };
        own = service.getCompletionsAtPosition(path, typed.length, options);
        const start = performance.now();
        const merged = plugin.getCompletionsAtPosition(path, typed.length, options);
        const time = performance.now() - start;
        notStrictEqual(merged, own, 'Tenet offered nothing.');
        return time;
      };
      return {
        measure: () => slowKeystroke(type),
        stop() {
          plugin.dispose();
          remove();
        },
      };
    },
  };
}

import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { rules } from '../../../rules/index.ts';
import { runRule } from '../../../rules/runner/run.ts';
import { applyEdits } from '../../../rules/tests/check.ts';
import { isSourcePath, normalizePath } from '../index.ts';
import { filesOf, projectOf, ROOT } from './project.ts';

// Applies a suggestion to a small program, checks the result against a library's real types, and runs it.

const REPOSITORY = normalizePath(fileURLToPath(new URL('../../..', import.meta.url))).replace(/\/$/, '');

/** The rule and the message id of each kind of suggestion. */
const KINDS = {
  term: ['no-unguaranteed-access', 'addTerm'],
  has: ['no-unguaranteed-access', 'addGuard'],
  alive: ['no-stale-entity', 'addGuard'],
  copy: ['no-structural-change-in-loop', 'copy'],
  private: ['no-public-engine-members', 'makePrivate'],
  filter: ['minimal-view', 'filter'],
  remove: ['minimal-view', 'remove'],
  readOnly: ['minimal-view', 'readOnly'],
} as const;

/** The outcome of a program that throws. */
export const THROWS = 'throws';

type Files = Record<string, string>;

export interface Trial {
  /** One of the common kinds, or a rule and the message id of its suggestion. */
  readonly kind: keyof typeof KINDS | readonly [rule: string, messageId: string];
  readonly title: string;
  /** A project, as for `filesOf`. Its `src/main` exports `run`, and reports by calling the global `see`. */
  readonly program: string;
  /** All that it reports, before the suggestion and after. Absent where the finding must come without one. */
  readonly outcomes?: readonly [before: unknown, after: unknown];
  /** A part of the cured project. */
  readonly writes?: string;
}

export function cures(
  kind: Trial['kind'],
  title: string,
  program: string,
  before: unknown,
  after: unknown,
  writes?: string,
): Trial {
  return { kind, title, program, outcomes: [before, after], writes };
}

export function withholds(kind: Trial['kind'], title: string, program: string): Trial {
  return { kind, title, program };
}

export interface Library {
  /** The name that programs import, and its folder in our node_modules if that differs. */
  readonly name?: string;
  readonly alias?: string;
  /** Types by specifier, from the top of the repository, where the compiler would not find them itself. */
  readonly types?: Record<string, string>;
  /** The real modules by specifier. It is called before each run. */
  load(): Record<string, unknown> | Promise<Record<string, unknown>>;
}

/** A program with a package.json of its own says for itself which version it has. */
function installed({ name, alias = name }: Library, files: Files): Files {
  if (!alias || 'package.json' in files) return {};
  const { version } = JSON.parse(readFileSync(`${REPOSITORY}/node_modules/${alias}/package.json`, 'utf8'));
  return {
    'package.json': JSON.stringify({ dependencies: { [name!]: '*' } }),
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  };
}

function findingsIn(library: Library, files: Files, name: string) {
  const { workspace } = projectOf({ ...installed(library, files), ...files });
  const rule = rules.find((one) => one.name === name)!;
  return Object.keys(files)
    .filter(isSourcePath)
    .flatMap((path) =>
      runRule(workspace, `${ROOT}/${path}`, rule, rule.presets?.strict?.[1], (other) => other === name),
    );
}

function attempt(library: Library, { kind, program }: Trial) {
  const before = filesOf(program);
  const [rule, messageId] = typeof kind === 'string' ? KINDS[kind] : kind;
  const findings = findingsIn(library, before, rule);
  const edits = findings[0]?.suggestions.find((one) => one.messageId === messageId)?.edits;
  const cure = ([path, text]: [string, string]) => [
    path,
    applyEdits(
      text,
      edits!.filter((edit) => edit.path === `${ROOT}/${path}`),
    ),
  ];
  const after: Files | undefined = edits && Object.fromEntries(Object.entries(before).map(cure));
  return { before, after, found: findings.length, left: after && findingsIn(library, after, rule).length };
}

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  allowUnreachableCode: false,
  allowJs: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

const treesOnDisk = new Map<string, ts.SourceFile | undefined>();

/** One compilation for all the projects. It gives the errors of each. */
function compile({ types = {} }: Library, projects: readonly Files[]): (project: Files) => string[] {
  const pathsOf = (files: Files) =>
    Object.keys(files)
      .filter(isSourcePath)
      .map((path) => [`${REPOSITORY}/trials/${projects.indexOf(files)}/${path}`, files[path]] as const);
  const texts = new Map(projects.flatMap(pathsOf));
  texts.set(`${REPOSITORY}/trials/globals.d.ts`, 'declare function see(value: unknown): void;');
  const paths = Object.fromEntries(
    Object.entries(types).map(([name, path]) => [name, [`${REPOSITORY}/${path}`]]),
  );
  const disk = ts.createCompilerHost(OPTIONS);
  const program = ts.createProgram(
    [...texts.keys()],
    { ...OPTIONS, paths },
    {
      ...disk,
      directoryExists: undefined,
      fileExists: (path) => texts.has(path) || disk.fileExists(path),
      getSourceFile(path, version) {
        if (texts.has(path)) return ts.createSourceFile(path, texts.get(path)!, version);
        if (!treesOnDisk.has(path)) treesOnDisk.set(path, disk.getSourceFile(path, version));
        return treesOnDisk.get(path);
      },
    },
  );
  return (files) =>
    pathsOf(files)
      .map(([path]) => program.getSourceFile(path))
      .flatMap((tree) => [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)])
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

async function outcomeOf(library: Library, files: Files): Promise<{ outcome: unknown; error?: unknown }> {
  const packages = await library.load();
  const seen: unknown[] = [];
  const modules = new Map<string, { exports: { run?(): unknown } }>();
  const load = (stem: string) => {
    const path = Object.keys(files).find((one) => one.replace(/\.\w+$/, '') === stem)!;
    if (!modules.has(path)) {
      const module = { exports: {} };
      modules.set(path, module);
      const compilerOptions = {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        esModuleInterop: false,
      };
      const { outputText } = ts.transpileModule(files[path], { compilerOptions });
      const require = (specifier: string) =>
        packages[specifier] ?? load(posix.join(posix.dirname(path), specifier).replace(/\.\w+$/, ''));
      new Function('module', 'exports', 'require', 'see', outputText)(
        module,
        module.exports,
        require,
        (value: unknown) => seen.push(value),
      );
    }
    return modules.get(path)!.exports;
  };
  try {
    await load('src/main').run!();
    return { outcome: seen };
  } catch (error) {
    return { outcome: THROWS, error };
  }
}

/** Makes a test of each trial. */
export function trySuggestions(title: string, library: Library, trials: readonly Trial[]): void {
  describe(title, () => {
    let attempts: ReturnType<typeof attempt>[];
    let errorsIn: ReturnType<typeof compile>;
    beforeAll(() => {
      attempts = trials.map((trial) => attempt(library, trial));
      errorsIn = compile(
        library,
        attempts.flatMap(({ before, after }) => (after ? [before, after] : [])),
      );
    });

    trials.forEach(({ kind, title, outcomes, writes = '' }, index) => {
      test(`${outcomes ? '' : 'no '}${kind}: ${title}`, async () => {
        const { found, left, before, after } = attempts[index];
        expect(found, 'findings').toBeGreaterThan(0);
        if (!outcomes) return expect(after).toBeUndefined();
        expect(after, 'there is a suggestion').toBeDefined();
        const cured = Object.values(after!).join('');
        expect(cured).toContain(writes);
        expect(left, `findings in ${cured}`).toBeLessThan(found);
        // A shared opening may declare more than one program uses.
        const known = errorsIn(before).filter((error) => /never (read|used)|are unused/.test(error));
        expect(
          errorsIn(after!).filter((error) => !known.includes(error)),
          cured,
        ).toEqual([]);
        for (const [step, files] of [before, after!].entries()) {
          const { outcome, error } = await outcomeOf(library, files);
          expect(outcome, `${step === 0 ? 'before' : cured} ${error ?? ''}`).toEqual(outcomes[step]);
        }
      });
    });
  });
}

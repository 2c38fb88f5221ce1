import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createWorkspace, diskHost, normalizePath, relativePath, sourcePathsBelow } from '../index.ts';
import { projectOnDisk } from './project.ts';

// Inside a git hook, the environment would point git at this repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
const SETTINGS = [
  'core.ignoreCase=false',
  'core.excludesFile=',
  'commit.gpgsign=false',
  'user.name=test',
  'user.email=test@example.com',
].flatMap((setting) => ['-c', setting]);

const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', [...SETTINGS, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const keptByGit = (folder: string) =>
  git(folder, 'ls-files', '--others', '--exclude-standard', '-z')
    .split('\0')
    .filter((path) => path.endsWith('.ts'))
    .sort();

const keptByTenet = (folder: string, workspace = createWorkspace(diskHost)) =>
  sourcePathsBelow(workspace, normalizePath(folder)).map((path) => relativePath(normalizePath(folder), path));

const FOLDERS = ['', 'build/', 'dist/', 'src/', 'src/Build/', 'src/dist/', 'src/dist/dist/', 'src/[id] x/'];
const SOURCES = FOLDERS.flatMap((folder) => [`${folder}a.ts`, `${folder}B.gen.ts`]);

function repository(files: Record<string, string> = {}) {
  const root = projectOnDisk({ ...Object.fromEntries(SOURCES.map((path) => [path, ''])), ...files });
  git(root, 'init', '--quiet');
  mkdirSync(join(root, '.git/info'), { recursive: true });
  return root;
}

test.each([
  ['case counts', { '.gitignore': 'build/\nb.gen.ts' }, 'src/Build/B.gen.ts', 'build/a.ts'],
  [
    'a deeper file lets a folder back in',
    { '.gitignore': 'dist', 'src/.gitignore': '!/dist' },
    'src/dist/a.ts',
    'src/dist/dist/a.ts',
  ],
  [
    'the outer patterns still hold in that folder',
    { '.gitignore': 'dist/\n*.gen.ts', 'src/.gitignore': '!dist' },
    'src/dist/dist/a.ts',
    'src/dist/B.gen.ts',
  ],
  [
    'nothing comes back from inside an ignored folder',
    { '.gitignore': '/dist\n!/dist/a.ts', 'dist/.gitignore': '!a.ts' },
    'src/dist/a.ts',
    'dist/a.ts',
  ],
  ['a byte-order mark and CRLF', { '.gitignore': '\uFEFFbuild\r\ndist\r\n' }, 'a.ts', 'build/a.ts'],
])('as in git: %s', (_, files, kept, ignored) => {
  const root = repository(files);
  expect(keptByTenet(root)).toEqual(keptByGit(root));
  expect(keptByTenet(join(root, 'src'))).toEqual(keptByGit(join(root, 'src')));
  expect(keptByTenet(root)).toContain(kept);
  expect(git(root, 'check-ignore', kept, ignored)).toBe(`${ignored}\n`);
});

test('as in git, for any patterns in any of the files', () => {
  const root = repository();
  const names = ['dist', 'build', 'Build', 'src', 'a.ts', '*.gen.ts', '*', '**', '[a-c]*', '?.ts'];
  const odd = ['\\[id\\] x', '[id] x', '[!a]*', '[z-a]', '[', 'dist ', '#a.ts', '[[:upper:]]*'];
  const pattern = fc
    .tuple(
      fc.constantFrom('', '!', '/', '!/'),
      fc.array(fc.constantFrom(...names, ...names, ...odd), { minLength: 1, maxLength: 2 }),
      fc.constantFrom('', '/'),
    )
    .map(([before, parts, after]) => before + parts.join('/') + after);
  const places = ['.git/info/exclude', '.gitignore', 'src/.gitignore', 'src/dist/.gitignore'];
  const lists = fc.tuple(...places.map(() => fc.array(pattern, { maxLength: 4 })));
  fc.assert(
    fc.property(lists, (texts) => {
      places.forEach((place, k) => writeFileSync(join(root, place), texts[k].join('\n')));
      expect(keptByTenet(root)).toEqual(keptByGit(root));
      const inside = keptByGit(join(root, 'src/dist'));
      if (inside.length > 0) expect(keptByTenet(join(root, 'src/dist'))).toEqual(inside);
    }),
    { numRuns: 60, seed: 1 },
  );
});

test('a repository inside another has only its own patterns', () => {
  const root = repository({ '.gitignore': '*.gen.ts', 'src/.gitignore': 'dist' });
  git(join(root, 'src'), 'init', '--quiet');
  const inner = keptByGit(join(root, 'src')).map((path) => `src/${path}`);
  expect(inner).toContain('src/B.gen.ts');
  expect(keptByTenet(root)).toEqual([...keptByGit(root), ...inner]);
});

test("a linked worktree follows its repository's exclude file, also when that changes", () => {
  const root = repository();
  git(root, 'commit', '--quiet', '--allow-empty', '--message', 'first');
  const linked = join(projectOnDisk({}), 'linked');
  git(root, 'worktree', 'add', '--quiet', linked);
  for (const name of ['a.ts', 'notes.ts']) writeFileSync(join(linked, name), '');
  const workspace = createWorkspace(diskHost);
  expect(keptByTenet(linked, workspace)).toEqual(['a.ts', 'notes.ts']);
  appendFileSync(join(root, '.git/info/exclude'), '\nnotes.ts\n');
  workspace.refresh();
  expect([keptByTenet(linked, workspace), keptByGit(linked)]).toEqual([['a.ts'], ['a.ts']]);
});

test('an ignored folder that is asked for by name is read', () => {
  const root = repository({ '.gitignore': 'build\n*.gen.ts' });
  expect(keptByTenet(join(root, 'build'))).toEqual(['B.gen.ts', 'a.ts']);
});

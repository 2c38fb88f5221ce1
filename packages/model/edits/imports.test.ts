import { expect, test } from 'vitest';
import { treeOf } from '../syntax/parse.ts';
import { projectOf, ROOT } from '../tests/project.ts';
import { specifierFor } from './imports.ts';

test.each([
  ["import './levels.json'; import './other.js';", 'traits.ts', './traits.js'],
  ["import './look.css'; import './other';", 'traits.ts', './traits'],
  ["import './other';", 'traits.mts', './traits.mjs'],
  ["import './other.ts';", 'traits.ts', './traits.ts'],
  ["import '../other';", 'traits/index.ts', './traits'],
])('after %s, %s is imported as %s', (imports, path, specifier) => {
  const { workspace } = projectOf({ 'src/main.ts': imports, [`src/${path}`]: 'export {};' });
  const tree = treeOf(workspace, `${ROOT}/src/main.ts`)!;
  expect(specifierFor(workspace, tree, `${ROOT}/src/${path}`)).toBe(specifier);
});

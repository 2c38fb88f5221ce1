// `npm start`: checks the paths given, or else the project that breaks every rule.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const given = process.argv.slice(2);
const isDemo = given.length === 0;

const { status } = spawnSync(
  process.execPath,
  [inPackage('dist/tools/tenet.cjs'), 'check', ...(isDemo ? [inPackage('fixtures/violations')] : given)],
  { stdio: 'inherit', cwd: process.env.INIT_CWD },
);

// Findings are what the demonstration is for.
process.exitCode = isDemo && status === 1 ? 0 : (status ?? 2);

import { expect, test } from 'vitest';
import { projectOnDisk } from '../../model/tests/project.ts';
import { tenet } from './run.ts';

const GAME = {
  'traits.js': "import { trait } from 'koota'; export const Heat = trait();",
  'burn.js': `import { createWorld } from 'koota'; import { Heat } from '@traits';
    const world = createWorld();
    export function burnSystem() { for (const entity of world.query(Heat)) entity.remove(Heat); }`,
};
const COMPLAINT = "cannot resolve '@traits' in burn.js, so the queries that name Heat";

test('check names an import that hides a term, and passes', async () => {
  const { code, stderr } = await tenet(
    projectOnDisk(GAME),
    'check',
    '--preset',
    'bugs',
    '--max-warnings',
    '0',
  );
  expect(stderr).toContain(COMPLAINT);
  expect(stderr).toContain('"paths"');
  expect(code).toBe(0);
});

test('so does doctor, until the cure is taken', async () => {
  expect((await tenet(projectOnDisk(GAME), 'doctor')).stdout).toContain(COMPLAINT);
  const cured = {
    ...GAME,
    'jsconfig.json': '{ "compilerOptions": { "paths": { "@traits": ["./traits.js"] } } }',
  };
  expect((await tenet(projectOnDisk(cured), 'doctor')).stdout).not.toContain('cannot resolve');
});

import { describe, expect, test } from 'vitest';
import { memoryHost } from '../../model/tests/project.ts';
import { connect, eventually, gameWith } from './client.ts';
import { ENGINE, FINDING, GAME, VIEWS } from './game.ts';

const [CREATED, CHANGED, DELETED] = [1, 2, 3];
const WATCHING = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };

const gameAt = (root: string) =>
  Object.entries(GAME).map(([path, text]) => [`${root}/${path}`, text] as const);

describe('the disk', () => {
  test('is followed through the watchers that the server registers', async () => {
    const { client, files } = await gameWith({}, WATCHING);
    const report = (type: number) =>
      client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uriOf(VIEWS), type }] });
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    expect(client.all('client/registerCapability')).toMatchObject([
      { registrations: [{ method: 'workspace/didChangeWatchedFiles' }] },
    ]);
    files.delete(`/game/${VIEWS}`);
    report(DELETED);
    await eventually(() => client.marks(ENGINE)).toEqual([]);
    files.set(`/game/${VIEWS}`, GAME[VIEWS]);
    report(CREATED);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    files.set(`/game/${VIEWS}`, GAME[VIEWS].replace('optional(Velocity)', 'Velocity'));
    report(CHANGED);
    await eventually(() => client.marks(ENGINE)).toEqual([]);
  });

  test('can lose a whole folder in one event', async () => {
    const deep = '/game/src/motion/views/queries/views.ts';
    const { client, files } = await gameWith(
      {
        [VIEWS]: "export * from './views/queries/views.ts';",
        'src/motion/views/queries/views.ts': GAME[VIEWS].replace('./components', '../../components'),
      },
      WATCHING,
    );
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    files.set(deep.replace('/views/', '/moved/'), files.get(deep)!);
    files.delete(deep);
    const renamed = { oldUri: client.uriOf('src/motion/views'), newUri: client.uriOf('src/motion/moved') };
    client.notify('workspace/didRenameFiles', { files: [renamed] });
    await eventually(() => client.marks(ENGINE)).toEqual([]);
  });
});

describe('buffers', () => {
  test('need not exist on disk', async () => {
    const { client } = await gameWith();
    client.open('src/motion/new.ts', GAME[ENGINE]);
    await eventually(() => client.marks('src/motion/new.ts')).toEqual([FINDING]);
  });

  test('need no name, while those of other schemes are left alone', async () => {
    const { client } = await gameWith();
    client.open('untitled', GAME[ENGINE].replace('./views', './src/motion/views'), 'untitled:Untitled-1');
    client.open('old side', GAME[ENGINE], `git:/game/${ENGINE}`);
    await eventually(() => client.marks('untitled')).toContain(FINDING);
    expect(client.marks('old side')).toBeUndefined();
  });
});

test('workspace folders come and go, and each is a project even without a package.json', async () => {
  const host = memoryHost(new Map([...gameAt('/w/one'), ...gameAt('/w/two')]));
  const folder = (name: string) => ({ name, uri: `file:///w/${name}` });
  const client = await connect(host, '/w', 'file:///w', {
    workspaceFolders: [folder('one')],
    capabilities: { workspace: { workspaceFolders: true } },
  });
  const projects = async () => (await client.request('tenet/outline', {})).map(({ name }) => name);
  client.open(`one/${ENGINE}`);
  expect(await projects()).toEqual(['one']);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [folder('two')], removed: [] } });
  client.open(`two/${ENGINE}`);
  client.open(`one/${VIEWS}`, GAME[VIEWS].replace('optional(Velocity)', 'Velocity'));
  await eventually(() => client.marks(`two/${ENGINE}`)).toEqual([FINDING]);
  await eventually(() => client.marks(`one/${ENGINE}`) ?? []).toEqual([]);
  expect(await projects()).toEqual(['one', 'two']);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [folder('one')] } });
  client.close(`one/${ENGINE}`);
  client.close(`one/${VIEWS}`);
  expect(await projects()).toEqual(['two']);
});

describe('positions are right with', () => {
  const oneLine = GAME[ENGINE].replaceAll('\n', ' ');
  test.each([
    ['a byte-order mark', ENGINE, `\uFEFF${oneLine}`],
    ['CRLF', ENGINE, GAME[ENGINE].replaceAll('\n', '\r\n')],
    ['emoji', ENGINE, GAME[ENGINE].replace('row.position', '/* 🚀👩‍🚀 */ row.position')],
    ['a separator that only JavaScript takes for a line break', ENGINE, `/* \u2028 */${GAME[ENGINE]}`],
    [
      'non-ASCII names and spaces',
      'src/motion/移動 é.ts',
      GAME[ENGINE].replaceAll('MovementEngine', '移動𠮷'),
    ],
    ['Vue', 'src/motion/A.vue', `<template>🚀</template>\n<script lang="ts">${GAME[ENGINE]}</script>`],
    ['Svelte', 'src/motion/A.svelte', `<p>🚀</p><script lang="ts">${oneLine}</script>`],
  ])('%s', async (_, file, text) => {
    const { client } = await gameWith();
    client.open(file, text);
    await eventually(() => client.marks(file)).toEqual([FINDING]);
    client.replace(file, 'row.position.x +=', 'row.position.x += /* 🛰 */');
    await eventually(() => client.all('textDocument/publishDiagnostics').at(-1).version).toBe(2);
    expect(client.marks(file)).toEqual([FINDING]);
    const { range } = await client.request('textDocument/hover', client.after(file, 'query(M'));
    expect(client.document(file).getText(range)).toBe('MoverView');
  });
});

test.each(['file:///c%3A/My%20Game', 'file:///C:/My%20Game', 'file:///c:/My%20Game'])(
  'a drive letter can be spelt %s',
  async (rootUri) => {
    const client = await connect(memoryHost(new Map(gameAt('C:/My Game'))), 'C:/My Game', rootUri);
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    client.open(
      VIEWS,
      GAME[VIEWS].replace('optional(Velocity)', 'Velocity'),
      `file:///C%3a/My%20Game/${VIEWS}`,
    );
    await eventually(() => client.marks(ENGINE)).toEqual([]);
  },
);

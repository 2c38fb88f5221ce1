import { describe, expect, test } from 'vitest';
import { MAX_FILE_LENGTH } from '../../model/index.ts';
import { SHUTTLE } from '../../cli/tests/games.ts';
import { eventually, gameWith } from './client.ts';
import { ENGINE, FINDING, GAME, VIEWS } from './game.ts';

const CONFIG = 'tenet.config.json';

describe('pushed', () => {
  test('follow edits, honour eslint-disable, and go when the file closes', async () => {
    const { client } = await gameWith();
    client.open(ENGINE);
    client.replace(
      ENGINE,
      'row.position.x',
      '// eslint-disable-next-line ecs/stateless-engine\nrow.position.x',
    );
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    expect(client.all('textDocument/publishDiagnostics').at(-1).version).toBe(2);
    client.replace(ENGINE, 'stateless-engine', 'no-unguaranteed-access');
    await eventually(() => client.marks(ENGINE)).toEqual([]);
    client.replace(ENGINE, 'eslint-', '');
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    client.close(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([]);
  });

  test('point at their witness, and go when it is mended', async () => {
    const { client } = await gameWith(SHUTTLE);
    client.open('src/main.ts');
    const location = {
      uri: expect.stringMatching(/yard\.ts$/),
      range: { start: { line: 3, character: 45 } },
    };
    await eventually(() => client.diagnostics('src/main.ts')).toMatchObject([
      { relatedInformation: [{ location }] },
    ]);
    client.open('src/yard.ts');
    client.replace('src/yard.ts', 'spawn(Ferry)', 'spawn(Ferry, Cargo)');
    await eventually(() => client.marks('src/main.ts')).toEqual([]);
  });

  test('come again when a file is reloaded', async () => {
    const { client } = await gameWith();
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    client.received.length = 0;
    client.close(ENGINE);
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
  });

  test('take their severity from the config, saved or not', async () => {
    const { client } = await gameWith({ [CONFIG]: '{ "rules": { "ecs/no-unguaranteed-access": "warn" } }' });
    client.open(ENGINE);
    await eventually(() => client.diagnostics(ENGINE)).toMatchObject([{ severity: 2 }]);
    client.open(CONFIG);
    client.replace(CONFIG, 'warn', 'off');
    await eventually(() => client.marks(ENGINE)).toEqual([]);
  });

  test('show a broken config on the config file, open or not', async () => {
    const { client } = await gameWith({ [CONFIG]: '{\n  "preset": "strickt"\n}' });
    client.open(ENGINE);
    await eventually(() => client.marks(CONFIG)).toEqual(['problem: "strickt"']);
    expect(client.marks(ENGINE)).toEqual([FINDING]);
    client.open(CONFIG);
    client.replace(CONFIG, 'strickt', 'bugs');
    await eventually(() => client.marks(CONFIG)).toEqual([]);
  });

  test('say why a file was skipped', async () => {
    const { client } = await gameWith({ 'src/level.ts': '// tile\n'.repeat(MAX_FILE_LENGTH / 7) });
    client.open('src/level.ts');
    await eventually(() => client.diagnostics('src/level.ts')).toMatchObject([
      { severity: 2, message: expect.stringMatching(/skipped .*level\.ts: it is longer than/) },
    ]);
  });

  test('can be switched off and on', async () => {
    const { client } = await gameWith();
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
    client.notify('workspace/didChangeConfiguration', { settings: { tenet: { diagnostics: false } } });
    await eventually(() => client.marks(ENGINE)).toEqual([]);
    client.notify('workspace/didChangeConfiguration', { settings: { tenet: { diagnostics: true } } });
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
  });

  test('reach a client that could pull, but could not be told to pull again', async () => {
    const capabilities = { textDocument: { diagnostic: {}, publishDiagnostics: {} } };
    const { client } = await gameWith({}, { capabilities });
    expect(client.capabilities.diagnosticProvider).toBeUndefined();
    client.open(ENGINE);
    await eventually(() => client.marks(ENGINE)).toEqual([FINDING]);
  });
});

describe('pulled', () => {
  const capabilities = {
    textDocument: { diagnostic: { relatedDocumentSupport: true }, publishDiagnostics: {} },
    workspace: { diagnostics: { refreshSupport: true } },
  };

  test('are never pushed as well, and the client hears when a dependant changes', async () => {
    const { client } = await gameWith({}, { capabilities });
    const pull = (previousResultId?: string) =>
      client.request('textDocument/diagnostic', { ...client.about(ENGINE), previousResultId });
    client.open(ENGINE);
    const { items, resultId } = await pull();
    expect(client.marks(ENGINE, items)).toEqual([FINDING]);
    expect(await pull(resultId)).toEqual({ kind: 'unchanged', resultId });

    client.received.length = 0;
    client.open(VIEWS, GAME[VIEWS].replace('optional(Velocity)', 'Velocity'));
    await eventually(() => client.all('workspace/diagnostic/refresh')).not.toEqual([]);
    expect(await pull(resultId)).toMatchObject({ kind: 'full', items: [] });
    expect(client.all('textDocument/publishDiagnostics')).toEqual([]);
  });

  test('bring a broken config along, and take it back when the config goes', async () => {
    const { client, files } = await gameWith({ [CONFIG]: '{ "preset": 1 }' }, { capabilities });
    const related = async () =>
      (await client.request('textDocument/diagnostic', client.about(ENGINE))).relatedDocuments[
        client.uriOf(CONFIG)
      ];
    client.open(ENGINE);
    expect(client.marks(CONFIG, (await related()).items)).toEqual(['problem: 1']);
    files.delete(`/game/${CONFIG}`);
    client.notify('workspace/didDeleteFiles', { files: [{ uri: client.uriOf(CONFIG) }] });
    expect((await related()).items).toEqual([]);
  });
});

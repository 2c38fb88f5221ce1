import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { projectOnDisk } from '../../model/tests/project.ts';
import { BIN, impossible, node } from './run.ts';

test('standard input stands in for a file, and piped output has no colour', async () => {
  const root = projectOnDisk({ 'a.ts': impossible(0) });
  const input = Buffer.from(`\uFEFF${impossible(2)}`, 'utf16le');
  const { code, stdout, stderr } = await node(root, [BIN, 'check', '--stdin-filename', 'a.ts'], input);
  expect(stdout).toContain('2 problems');
  expect(stdout).not.toContain('\x1b');
  expect([code, stderr]).toEqual([1, '']);
});

test('help does not load the compiler', async () => {
  const root = projectOnDisk({
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`,
  });
  const { code, stdout, stderr } = await node(root, ['--require', './spy.cjs', BIN, '--help']);
  expect([code, stdout]).toEqual([0, expect.stringContaining('Usage: tenet')]);
  expect(stderr).toContain('commander');
  expect(stderr).not.toContain('typescript.js');
});

test('`tenet lsp` answers a client that adds its process id', async () => {
  const server = spawn(process.execPath, [BIN, 'lsp', '--stdio', `--clientProcessId=${process.pid}`]);
  onTestFinished(() => void server.kill());
  const params = { processId: null, rootUri: null, capabilities: {} };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  while (!answer.includes('"capabilities"')) answer += (await once(server.stdout, 'data'))[0];
  expect(answer).toMatch(/^Content-Length: /);
});

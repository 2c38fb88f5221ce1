// Stands in for the TypeScript 7 extension, which npm does not have: a plain client for the real server.
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
exports.run = ({ clientPath, tscPath }) => {
  const { LanguageClient } = require(clientPath);
  const server = { command: process.execPath, args: [tscPath, '--lsp', '--stdio'] };
  return new LanguageClient('native', server, { documentSelector: ['typescript'] }).start();
};

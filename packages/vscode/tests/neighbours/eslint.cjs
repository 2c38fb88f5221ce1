// Stands in for the ESLint extension, which npm does not have: a real ESLint, reported in the same form.
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const vscode = require('vscode');

exports.run = ({ eslintPath }) => {
  const { ESLint } = require(eslintPath);
  const collection = vscode.languages.createDiagnosticCollection('eslint');
  vscode.commands.registerCommand('neighbour.clear', () => collection.clear());
  vscode.commands.registerCommand('neighbour.lint', async () => {
    const { document } = vscode.window.activeTextEditor;
    const eslint = new ESLint({ cwd: vscode.workspace.workspaceFolders[0].uri.fsPath });
    const [{ messages }] = await eslint.lintText(document.getText(), { filePath: document.fileName });
    const diagnostics = messages.map(({ line, column, endLine, endColumn, message, ruleId }) => ({
      ...new vscode.Diagnostic(new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1), message),
      source: 'eslint',
      code: ruleId,
    }));
    collection.set(document.uri, diagnostics);
  });
};

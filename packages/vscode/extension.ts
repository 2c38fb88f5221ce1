import { commands, extensions, workspace, type ExtensionContext } from 'vscode';
import { DidChangeConfigurationNotification } from 'vscode-languageclient/node';
import { createClient } from './client.ts';
import { FindingsView } from './findings-view.ts';
import { showOutline } from './outline-view.ts';
import { serverSettings } from './settings.ts';
import { configurePlugin } from './typescript.ts';

export async function activate(context: ExtensionContext): Promise<void> {
  const findings = new FindingsView();
  const client = createClient(context, findings);
  const reconfigure = (): void => {
    void configurePlugin();
    if (!client.isRunning()) return;
    void client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { tenet: serverSettings() },
    });
  };
  context.subscriptions.push(
    findings,
    client,
    showOutline(client),
    extensions.onDidChange(reconfigure),
    workspace.onDidChangeConfiguration((change) => {
      if (['tenet', 'js/ts', 'typescript'].some((section) => change.affectsConfiguration(section)))
        reconfigure();
    }),
    commands.registerCommand('tenet.restartServer', () =>
      client.isRunning() ? client.restart() : client.start(),
    ),
  );
  await Promise.all([configurePlugin(), client.start()]);
}

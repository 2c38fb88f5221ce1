import { ErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { guarded } from '../failures.ts';
import type { Session } from '../session.ts';

export function provideCommands({ connection, commands }: Session): ServerCapabilities {
  connection.onExecuteCommand(
    guarded(connection, 'a command', async ({ command, arguments: args = [] }) => {
      const run = commands.get(command);
      if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `Tenet has no command ${command}.`);
      await run(args);
      return null;
    }),
  );
  return { executeCommandProvider: { commands: [...commands.keys()] } };
}

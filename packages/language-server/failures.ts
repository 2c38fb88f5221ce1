import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';

export function logFailure(connection: Connection, task: string, error: unknown): void {
  connection.console.error(
    `Tenet failed in ${task}: ${error instanceof Error ? error.stack : String(error)}`,
  );
}

export function stopIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

/**
 * A request handler that answers nothing when it fails, and says why in the log: editors show an
 * error response as a pop-up, which would come back with every key.
 */
export function guarded<Params, Result>(
  connection: Connection,
  task: string,
  handle: (params: Params, token: CancellationToken) => Result | null | Promise<Result | null>,
): (params: Params, token: CancellationToken) => Promise<Result | null> {
  return async (params, token) => {
    try {
      stopIfCancelled(token);
      return await handle(params, token);
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      logFailure(connection, task, error);
      return null;
    }
  };
}

/** Runs work that no request waits for, where an exception would end the process. */
export function attempt<Result>(connection: Connection, task: string, run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    logFailure(connection, task, error);
    return undefined;
  }
}

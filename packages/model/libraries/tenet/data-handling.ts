import { isCall, unwrap } from '../../syntax/nodes.ts';
import type { DataHandling } from '../../vocabulary/data-handling.ts';
import { defaultsFromFactory, entriesOf, knownCallAt } from '../schemas.ts';

export const tenetDataHandling: DataHandling = {
  // `object` takes only a function, which can still return the same thing each time.
  defaultsOf: (workspace, { schema }) =>
    [...(entriesOf(workspace, schema) ?? [])].flatMap(([name, definition]) => {
      const node = unwrap(definition);
      const call = isCall(node) ? knownCallAt(workspace, node) : undefined;
      const factory = call?.name === 'object' ? call.args[0] : undefined;
      return (factory && defaultsFromFactory(workspace, factory, [name])) ?? [];
    }),
};

import { asQuery, declareView, NO_TERMS, queryOf, readTermLists } from '../../ecs/terms.ts';
import { directoryOf } from '../../files/paths.ts';
import { isOlder, versionAt } from '../../files/versions.ts';
import { pathOf, textOf } from '../../syntax/nodes.ts';
import { valueOfMember } from '../../values/ask.ts';
import type { LibraryCall, Terms, Use, Value } from '../../vocabulary/values.ts';
import { classQuery } from '../class-based.ts';
import { firstArgument } from '../idioms.ts';
import { readTypeKeys } from './type-keys.ts';

/** Tags are strings, so a query that asks only for tags guarantees no component. */
export function queryOfParams(call: LibraryCall): Value | undefined {
  const options = firstArgument(call);
  const queryFor = (terms: Terms): Value => queryOf(declareView(call.node, call.dialect, terms), 'query');
  if (options?.kind === 'collection') return queryFor(readTypeKeys(call, options));
  const keys =
    options?.kind === 'object' ? options.node.properties.map(({ name }) => textOf(name)) : [undefined];
  if (!keys.every((key) => key === 'components' || key === 'tags')) return classQuery(call);
  if (!keys.includes('components')) return queryFor(NO_TERMS);
  const lists = valueOfMember(call.workspace, options, 'components', call.node);
  return queryFor(readTermLists(call, lists, { all: 'required', any: 'anyOf', not: 'excluded' }));
}

export const tagQuery = ({ node, dialect }: LibraryCall): Value =>
  queryOf(declareView(node, dialect, NO_TERMS), 'query');

/** Before 0.32, `entities` is the list that the query edits. Since then it is replaced. */
export function entitiesOfQuery(use: Use): Value | undefined {
  const version = versionAt(use.workspace, directoryOf(pathOf(use.node)), 'excalibur');
  return asQuery({ form: version && isOlder(version, [0, 32, 0]) ? 'array' : 'query' })(use);
}

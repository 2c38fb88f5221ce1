import type { Dialect } from '../index.ts';
import { expectAccountedFor, keysOf } from './library-use.ts';

/** The members of an object, without their owner's prefix. */
export const publicNamesOf = (object: object) => keysOf('', object).map((key) => key.slice(1));

/** As `expectAccountedFor`, for the names of one owner, where a dialect's types and facts can account for them too. */
export function expectNamesAccountedFor(dialect: Dialect, owner: string, names: string[], others: string) {
  const { aliveProperties = {}, componentHooks, frameMethods, lifecycle } = dialect.facts;
  const stated = {
    '': Object.keys(dialect.types ?? {}),
    entity: Object.keys(aliveProperties),
    component: componentHooks,
    System: [...frameMethods, ...lifecycle],
  }[owner];
  const keyOf = (name: string) => (owner ? `${owner}.${name}` : name);
  const unstated = names.filter((name) => !stated?.includes(name));
  expectAccountedFor(dialect, unstated.map(keyOf), (others.match(/\S+/g) ?? []).map(keyOf));
}

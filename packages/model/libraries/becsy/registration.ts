import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { declarationOf, referencesTo } from '../../names/scopes.ts';
import { accessOn, callTaking, lastName, receiverOf } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import type { Unregistered } from '../../vocabulary/declarations.ts';
import type { LibraryCall, Registration } from '../../vocabulary/values.ts';
import { demandOf } from './access-checks.ts';
import { isBackrefs } from './backrefs.ts';
import { ACCESS_WORDS, CLAUSES } from './query-builder.ts';

const ORDERS_BY_COMPONENT = /^(?:before|after|inAnyOrderWith)(?:Readers|Writers)Of$/;

/** `using` alone only remembers its components, for the word after it. */
function isChecked(clause: ts.Node, method: string): boolean {
  const next = accessOn(clause);
  return (
    method !== 'using' || (next !== undefined && entryOf(ACCESS_WORDS, lastName(next) ?? '') !== undefined)
  );
}

/** An untyped variable is taken for an entity because of its `add`, but no entity is spread or handed to `from`. */
function isGoneThrough(receiver: ts.Node): boolean {
  const variable = ts.isIdentifier(receiver) ? declarationOf(receiver) : undefined;
  return (variable ? referencesTo(variable) : []).some(
    (use) =>
      ts.isSpreadElement(use.parent) ||
      ts.isForOfStatement(use.parent) ||
      lastName(callTaking(use)?.expression ?? use) === 'from',
  );
}

function effectOf(call: LibraryCall, position: number): Unregistered | undefined {
  const { workspace, node, args } = call;
  const method = lastName(node.expression) ?? '';
  const receiver = receiverOf(node);
  if (!receiver) return undefined;
  if (ORDERS_BY_COMPONENT.test(method) || method === 'hasAnyOtherThan') return 'nothing';
  if (isBackrefs(call)) return 'throws';
  const kind = valueOf(workspace, receiver)?.kind;
  if (entryOf(CLAUSES, method)) {
    if (kind !== undefined && kind !== 'library') return undefined;
    return isChecked(node, method) ? 'throws' : 'nothing';
  }
  const demand = demandOf(call);
  if (!demand || demand.of === 'carried' || !demand.of.includes(args[position]!)) return undefined;
  if (demand.on === 'library' || (kind === 'entity' && !isGoneThrough(receiver))) return 'throws';
  // Any set has an `add`, and its contents may become the world's definitions.
  return method === 'add' || method === 'addAll' ? undefined : 'nothing';
}

export const becsyRegistration: Registration = {
  isNeeded: () => true,
  effectOf,
  option: 'defs',
  advice: "List it in the world's `defs`, or decorate it with `@component`",
};

import ts from 'typescript';
import { asModifier, declareView, joinTerms, queryOf, readTerms, withPresence } from '../../ecs/terms.ts';
import { referencesTo } from '../../names/scopes.ts';
import { accessOn, argumentsOf, callOf, lastName } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { holderOf } from '../../values/members.ts';
import type { Phase } from '../../vocabulary/facts.ts';
import type { LibraryCall, QueryValue, Term, Use, Value } from '../../vocabulary/values.ts';
import { aTarget, someWorld } from '../idioms.ts';

/** Results are a copy, so nothing that a loop does can disturb it. */
export function kootaQuery(call: LibraryCall): QueryValue {
  const given = call.args.length === 1 ? valueOf(call.workspace, call.args[0]!) : undefined;
  if (given?.kind === 'query') return { ...given, form: 'copy' };
  return queryOf(declareView(call.node, call.dialect, readTerms(call, call.args)), 'copy');
}

export function firstOfQuery(call: LibraryCall): Value {
  const from = kootaQuery(call);
  // The variable that takes the result names the entity, not the view.
  const view = from.view?.node === call.node ? { ...from.view, name: undefined } : from.view;
  return { kind: 'entity', dialect: call.dialect, from: { ...from, view } };
}

function namesOwnTrait(use: Use, args: readonly ts.Node[]): boolean {
  return readTerms(use, args).terms.some(
    ({ component }) => component.dialect === use.dialect && !component.isForeign,
  );
}

/** For a world that has no type and another name: the arguments are traits, so it is a world. */
export function ifOfTraits(entry: (call: LibraryCall) => Value): (call: LibraryCall) => Value | undefined {
  return (call) => (namesOwnTrait(call, call.args) ? entry(call) : undefined);
}

/** By the same sign an untyped parameter is a world, in its other calls too. */
export function worldByQuery(use: Use): Value | undefined {
  if (use.self || !ts.isParameter(use.node)) return undefined;
  const isQueried = referencesTo(use.node).some((reference) => {
    const method = accessOn(reference);
    const call = method && lastName(method) === 'query' ? callOf(method) : undefined;
    return call !== undefined && namesOwnTrait(use, argumentsOf(call));
  });
  return isQueried ? someWorld(use) : undefined;
}

/** `Or`. A modifier in it has no place in the tuple, and one that matches by absence leaves nothing certain. */
export const anyOfTraits = asModifier((call): Value => {
  const given = joinTerms(
    call.args.map((argument) => {
      const part = readTerms(call, [argument]);
      const isOffRow = valueOf(call.workspace, argument)?.kind === 'terms';
      return { ...part, terms: part.terms.map((term) => ({ ...term, isOffRow })) };
    }),
  );
  if (given.terms.every(({ presence }) => presence === 'required' || presence === 'anyOf')) {
    const options = given.terms.map((term): Term => ({ ...term, presence: 'required' }));
    return { kind: 'terms', ...withPresence({ ...given, terms: options }, 'anyOf') };
  }
  return { kind: 'terms', ...given, terms: given.terms.map((term) => ({ ...term, presence: 'optional' })) };
});

function hasSlot({ presence, component, isOffRow }: Term): boolean {
  return presence !== 'excluded' && !isOffRow && component.schema !== undefined;
}

/** A tuple has a place for each term with data, in order. */
export function slotsOf(query: QueryValue | undefined): readonly Term[] {
  const terms = query?.selection ?? query?.view;
  const isReadable = terms?.isComplete && !terms.terms.some(({ component }) => component.isForeign);
  return isReadable ? terms.terms.filter(hasSlot) : [];
}

export function traitInTuple({ self, node }: Use, name: string): Value | undefined {
  const component = slotsOf(self?.kind === 'row' ? self.from : undefined)[Number(name)]?.component;
  return component && { kind: 'data', component, path: [], access: { node, entity: holderOf(node) } };
}

export function tupleThenEntity({ dialect, self }: LibraryCall, index: number): Value | undefined {
  const from = self?.kind === 'query' ? self : undefined;
  if (index === 0) return { kind: 'row', dialect, from, lifetime: 'step' };
  return index === 1 ? { kind: 'entity', dialect, from } : undefined;
}

function watchedBy(call: LibraryCall, phase: Phase): QueryValue {
  return { ...kootaQuery({ ...call, args: call.args.slice(0, 1) }), phase };
}

/** What a listener is given: the entity, and for a relation the target. */
export function heardIn(phase: Phase): (call: LibraryCall, index: number) => Value | undefined {
  return (call, index) => {
    if (index === 0) return { kind: 'entity', dialect: call.dialect, from: watchedBy(call, phase) };
    return index === 1 ? aTarget(call) : undefined;
  };
}

/** `onQueryRemove` runs after the change, so a query's only trait is gone. Of several, it may be any. */
export function leaverOfQuery(call: LibraryCall, index: number): Value | undefined {
  if (index !== 0) return undefined;
  const from = watchedBy(call, 'removed');
  const { view } = from;
  const presence = view?.isComplete && view.terms.length === 1 ? 'tracked' : 'optional';
  const lose = (term: Term): Term => (term.presence === 'required' ? { ...term, presence } : term);
  return {
    kind: 'entity',
    dialect: call.dialect,
    from: { ...from, view: view && { ...view, terms: view.terms.map(lose) } },
  };
}

import ts from 'typescript';
import {
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermLists,
  readTerms,
  UNKNOWN_TERMS,
  withPresence,
} from '../../ecs/terms.ts';
import { declarationOf, referencesTo } from '../../names/scopes.ts';
import { callOf, enclosingFunction, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { valueOfMember } from '../../values/ask.ts';
import { findMember } from '../../values/members.ts';
import type { Presence } from '../../vocabulary/facts.ts';
import type { LibraryCall, QueryValue, Terms, Use, Value } from '../../vocabulary/values.ts';
import { firstArgument } from '../idioms.ts';
import { isFreshFunction, staysSubscribed } from '../listeners.ts';
import { componentOfEntities, typeOfEntities } from './entity-types.ts';

/** The query of `self`, a world or a query, with more terms. */
export function narrowedQuery(use: Use, added: Terms): QueryValue {
  const { workspace, dialect, self, node } = use;
  const terms = added.terms.map((term) => ({
    ...term,
    component: (self && componentOfEntities(workspace, self, term.component.name, dialect)) ?? term.component,
  }));
  const before = self?.kind === 'query' ? (self.view ?? UNKNOWN_TERMS) : NO_TERMS;
  const view = declareView(node, dialect, joinTerms([before, { ...added, terms }]));
  return {
    ...queryOf(view, 'query'),
    entityType: typeOfEntities(self),
    isFiltered: self?.kind === 'query' && self.isFiltered,
  };
}

export function narrowedByKeys(presence: Presence): (call: LibraryCall) => Value {
  return (call) => narrowedQuery(call, withPresence(readTerms(call, call.args), presence));
}

export function narrowedByPredicate(call: LibraryCall): Value {
  return { ...narrowedQuery(call, NO_TERMS), isFiltered: true };
}

function predicatesIn(call: LibraryCall): Value | undefined {
  return valueOfMember(call.workspace, firstArgument(call), 'predicates', call.node);
}

/** `world.query({ with, without, predicates })` */
export function configuredQuery(call: LibraryCall): Value {
  const config = firstArgument(call);
  const query = narrowedQuery(call, readTermLists(call, config, { with: 'required', without: 'excluded' }));
  const predicates = predicatesIn(call);
  const hasNone =
    !findMember(call.workspace, config, 'predicates') ||
    (predicates?.kind === 'collection' && predicates.items?.length === 0);
  return { ...query, isFiltered: !hasNone };
}

/** The cache goes by the predicate's identity, so a function made anew each time is a new query. */
export function hasFreshPredicate({ workspace, args }: LibraryCall): boolean {
  return isFreshFunction(workspace, args[0]);
}

export function listsFreshPredicate(call: LibraryCall): boolean {
  const predicates = predicatesIn(call);
  const items = predicates?.kind === 'collection' ? (predicates.items ?? []) : [];
  const isMadeWithCall = (item: ts.Node): boolean => enclosingFunction(item) === enclosingFunction(call.node);
  return items.some((item) => isMadeWithCall(item) && isFreshFunction(call.workspace, item));
}

/** A live array like any query's. What its entities have is not known, so its view is not complete. */
export function allOfWorld({ dialect, self, node }: Use): QueryValue {
  return {
    ...queryOf({ ...declareView(node, dialect, UNKNOWN_TERMS), name: undefined }, 'array'),
    entityType: typeOfEntities(self),
  };
}

/** An event can also be told to drop a listener, which takes a second mention of its name. */
export function listensForGood(call: LibraryCall): boolean {
  const { node, self, args } = call;
  const listener = args[0] && unwrap(args[0]);
  const isEvent = self?.kind === 'query' && self.phase !== 'current';
  if (!isEvent || !listener) return false;
  const declaration = ts.isIdentifier(listener) ? declarationOf(listener) : undefined;
  const mayBeDropped =
    declaration && referencesTo(declaration).some((other) => other !== listener && !callOf(other));
  return !mayBeDropped && staysSubscribed(call, receiverOf(node));
}

import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import {
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTerms,
  UNKNOWN_TERMS,
  withPresence,
} from '../../ecs/terms.ts';
import { conditionsAt } from '../../flow/graph.ts';
import { referencesTo } from '../../names/scopes.ts';
import {
  accessOn,
  argumentsOf,
  bindingOf,
  callOf,
  callTaking,
  declaredName,
  isCall,
  isFunction,
  lastName,
  wrapped,
} from '../../syntax/nodes.ts';
import { calleeOf } from '../../values/callers.ts';
import type { Presence } from '../../vocabulary/facts.ts';
import type { LibraryCall, QueryValue, Term, Terms, Value } from '../../vocabulary/values.ts';
import { firstArgument } from '../idioms.ts';

/** The builder's methods that take components. */
export const CLAUSES: Readonly<Record<string, Presence>> = {
  with: 'required',
  withAny: 'anyOf',
  without: 'excluded',
  using: 'granted',
};

/** The lists that a query can ask for. */
export const LISTS: Readonly<Record<string, QueryValue['phase']>> = {
  current: 'current',
  added: 'added',
  changed: 'changed',
  removed: 'removed',
  addedOrChanged: 'changed',
  changedOrRemoved: 'removed',
  addedChangedOrRemoved: 'removed',
};

/** Each covers the clause before it. */
export const ACCESS_WORDS: Readonly<Record<string, Term['access']>> = {
  read: 'read',
  write: 'write',
  update: 'write',
  create: 'write',
};

const MAX_HOPS = 4;

/** The entities may or may not have what such a clause asks for. */
function perhaps({ terms, isComplete }: Terms): Terms {
  return {
    terms: terms.map((term) => ({ ...term, presence: 'optional' })),
    isComplete: false,
    atMost: isComplete ? terms.map(({ component }) => component) : undefined,
  };
}

/** One link of a builder's chain. It has no `word` where the builder goes out of sight. */
export interface BuilderWord {
  readonly word?: string;
  readonly args?: readonly ts.Expression[];
  readonly isCertain?: boolean;
}

/** Follows the builder that a query's callback is handed, through chains, variables and the project's functions. */
class BuilderReader {
  readonly words: BuilderWord[] = [];

  constructor(readonly call: LibraryCall) {}

  followVariable(variable: ts.Node | undefined, hops: number): void {
    const isPlain = variable !== undefined && declaredName(variable) !== undefined;
    if (!isPlain || hops > MAX_HOPS) this.words.push({});
    else for (const reference of referencesTo(variable)) this.#follow(reference, variable, hops);
  }

  #follow(start: ts.Node, variable: ts.Node, hops: number): void {
    const isCertain = conditionsAt(start, variable).length === 0;
    let link = start;
    for (let access = accessOn(link); access; access = accessOn(link)) {
      link = callOf(access) ?? access;
      this.words.push({
        word: lastName(access),
        args: isCall(link) ? argumentsOf(link) : undefined,
        isCertain,
      });
    }
    const taker = callTaking(link);
    const binding = bindingOf(link);
    if (taker) {
      const position = argumentsOf(taker).indexOf(wrapped(link) as ts.Expression);
      const helper = isCertain ? calleeOf(this.call.workspace, taker) : undefined;
      this.followVariable(helper?.parameters[position], hops + 1);
      this.#follow(taker, variable, hops);
    } else if (binding) {
      this.followVariable(ts.isVariableDeclaration(binding) ? binding : undefined, hops + 1);
    }
  }
}

/** All that the callback of a query says to its builder, in order. */
export function builderWordsOf(call: LibraryCall): readonly BuilderWord[] {
  const callback = firstArgument(call);
  const reader = new BuilderReader(call);
  const isReadable = callback?.kind === 'function' && isFunction(callback.node);
  reader.followVariable(isReadable ? callback.node.parameters[0] : undefined, 0);
  return reader.words;
}

function clauseOf(listed: Terms, presence: Presence, isCertain = false): Terms {
  if (isCertain) return withPresence(listed, presence);
  if (presence === 'excluded') return NO_TERMS;
  return presence === 'granted' ? withPresence(listed, presence) : perhaps(listed);
}

function withAccess(clause: Terms, access: Term['access']): Terms {
  return {
    ...clause,
    terms: clause.terms.map((term) => (term.access === 'write' ? term : { ...term, access })),
  };
}

function clausesOf(call: LibraryCall): Terms[] {
  const clauses: Terms[] = [];
  for (const { word, args, isCertain } of builderWordsOf(call)) {
    const presence = entryOf(CLAUSES, word ?? '');
    const access = entryOf(ACCESS_WORDS, word ?? '');
    if (word === undefined) clauses.push(UNKNOWN_TERMS);
    else if (word === 'usingAll') clauses.push(NO_TERMS);
    else if (presence && args) clauses.push(clauseOf(readTerms(call, args), presence, isCertain));
    else if (access) clauses.push(withAccess(clauses.pop() ?? NO_TERMS, access));
  }
  return clauses;
}

/** A view has one set of alternatives, so of several it keeps only that they select. */
function withOneChoice(clauses: readonly Terms[]): readonly Terms[] {
  const choices = clauses.filter(({ terms }) => terms[0]?.presence === 'anyOf');
  return clauses.map((clause) => (choices.indexOf(clause) > 0 ? perhaps(clause) : clause));
}

/** `this.query((q) => q.current.with(A).read.and.using(B).write)` */
export function builtQuery(call: LibraryCall): Value {
  return queryOf(declareView(call.node, call.dialect, joinTerms(withOneChoice(clausesOf(call)))), 'query');
}

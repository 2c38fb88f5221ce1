import { type AnyComponent, Disabled } from '../component/component.ts';
import { checkKey, type Layout, layoutOf } from '../component/layout.ts';
import { fail, reject } from '../errors.ts';
import type { Table } from '../storage/table.ts';
import { defineRow, type RowClass } from './row-class.ts';
import type { Term, Terms } from './terms.ts';

/** The components that an engine may see, and which of them it may write. */
export interface EntityView<T extends Terms = Terms> {
  readonly kind: 'view';
  readonly terms: T;
}

/** Narrows a view by components that its rows do not show. */
export interface ViewFilter {
  /** Entities must have all of these. */
  readonly with?: readonly AnyComponent[];
  /** Entities must have none of these. */
  readonly without?: readonly AnyComponent[];
  /** Entities must have at least one of these. */
  readonly anyOf?: readonly AnyComponent[];
}

export interface ResolvedTerm {
  readonly key: string;
  readonly layout: Layout;
  readonly writable: boolean;
  readonly optional: boolean;
}

/** What a view is at run time. It belongs to no world. */
export class View implements EntityView {
  readonly kind = 'view';
  readonly terms: Terms;
  readonly resolved: readonly ResolvedTerm[];
  /** The components of the terms. */
  readonly layouts: readonly Layout[];
  readonly required: readonly Layout[];
  readonly excluded: readonly Layout[];
  readonly anyOf: readonly Layout[];
  readonly Row: RowClass;

  constructor(terms: Terms, filter: ViewFilter) {
    if (Object(terms) !== terms || Array.isArray(terms)) {
      reject('invalid-definition', 'entityView', 'an object of terms', terms);
    }
    for (const [key, list] of Object.entries(filter)) {
      if (!/^(with|without|anyOf)$/.test(key) || !Array.isArray(list ?? [])) {
        reject('invalid-definition', 'A filter', 'arrays called with, without or anyOf', key);
      }
    }
    const layoutsOf = (list: readonly AnyComponent[] = []): Layout[] =>
      list.map((item) => layoutOf(item, 'A filter'));
    const resolved = Object.entries(terms).map(([key, term]) => resolve(key, term));
    this.terms = terms;
    this.resolved = resolved;
    this.layouts = [...new Set(resolved.map(({ layout }) => layout))];
    this.required = [
      ...resolved.flatMap((term) => (term.optional ? [] : term.layout)),
      ...layoutsOf(filter.with),
    ];
    this.anyOf = layoutsOf(filter.anyOf);
    const disabled = layoutOf(Disabled, '');
    const seesDisabled = [...this.layouts, ...this.required, ...this.anyOf].includes(disabled);
    this.excluded = [...layoutsOf(filter.without), ...(seesDisabled ? [] : [disabled])];
    this.Row = defineRow(resolved);
  }

  matches({ descriptor, stores }: Table): boolean {
    const has = ({ id }: Layout): unknown => stores[id];
    const { required, excluded, anyOf } = this;
    return !!descriptor && required.every(has) && !excluded.some(has) && (!anyOf.length || anyOf.some(has));
  }
}

function resolve(key: string, term: Term): ResolvedTerm {
  checkKey('A view', key);
  if (key === 'id') fail('invalid-definition', 'Every row has an id already. Give the term another name.');
  const optional = term?.kind === 'optional';
  const inner = optional ? term.of : term;
  const writable = inner?.kind === 'write';
  return { key, layout: layoutOf(writable ? inner.of : inner, `The term ${key}`), writable, optional };
}

/** Defines a view: `entityView({ position: write(Position), velocity: Velocity }, { without: [Frozen] })`. */
export function entityView<T extends Terms & { readonly id?: never }>(
  terms: T,
  filter: ViewFilter = {},
): EntityView<T> {
  return new View(terms, filter) as EntityView as EntityView<T>;
}

export function viewOf(view: EntityView, subject: string): View {
  return view instanceof View ? view : reject('invalid-argument', subject, 'a view made by entityView', view);
}

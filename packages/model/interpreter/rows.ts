import type ts from 'typescript';
import { holderOf } from '../values/members.ts';
import type { EntityValue, Value } from '../vocabulary/values.ts';

/** What a plain row has under a key: its entity, the data of a term, or the list of that data. */
export function partOfRow(row: EntityValue, key: string, node: ts.Node): Value | undefined {
  const { entity, data } = row.layout!;
  if (key === entity) return { ...row, layout: undefined };
  if (key === data) return { ...row, layout: { data: 0 } };
  const view = row.from?.view;
  const terms = view?.isComplete ? view.terms.filter(({ presence }) => presence === 'required') : [];
  const component = typeof data === 'number' ? terms[Number(key) - data]?.component : undefined;
  return component && { kind: 'data', component, path: [], access: { node, entity: holderOf(node) } };
}

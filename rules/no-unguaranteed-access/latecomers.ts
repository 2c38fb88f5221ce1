import {
  addsAround,
  isGuarded,
  queryGiving,
  termsWith,
  viewGuarantees,
  type Component,
  type Operation,
  type Population,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import type { Witness } from './witness.ts';

/**
 * No entity is born with the component or with a term of the view. An engine gives the one only to entities
 * of some kind, and other code gives the term to whichever entity it is handed.
 */
export function witnessInLaterAdds(
  workspace: Workspace,
  { carriers, laterAdds }: Population,
  view: View,
  wanted: Component,
): Witness | undefined {
  const isForSomeOnly = ({ entity }: Operation): boolean => {
    const own = queryGiving(workspace, entity)?.view;
    return (
      own !== undefined && termsWith(own, 'required').some((one) => !viewGuarantees(workspace, view, one))
    );
  };
  const givers = laterAdds.get(wanted.id) ?? [];
  if (carriers.has(wanted.id) || givers.length === 0 || !givers.every(isForSomeOnly)) return undefined;
  const isForAny = ({ entity, node }: Operation): boolean =>
    !queryGiving(workspace, entity) &&
    !isGuarded(workspace, entity, wanted, node) &&
    addsAround(workspace, entity, wanted, node).length === 0;
  const [added, other] = termsWith(view, 'required');
  const add =
    added && !other && !carriers.has(added.id) ? laterAdds.get(added.id)?.find(isForAny) : undefined;
  return add && { kind: 'marked', node: add.node, added: added! };
}

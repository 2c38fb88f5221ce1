import { loopsAround, valueOf, type Component, type OperationSlot } from '../../model/index.ts';
import { componentsNamedBy } from './arguments.ts';
import { knowledgeOf } from './guarantees.ts';
import type { Request } from './request.ts';

/** The components for `entity.get(…)` and its like, in the order that suits the operation. */
export function offerOperands(
  request: Request,
  { dialect, operation, entity, siblings }: OperationSlot,
): void {
  const { workspace, cursor } = request;
  const kind = entity && valueOf(workspace, entity)?.kind;
  const isWritten =
    kind === 'entity' || kind === 'row' || (entity !== undefined && entity.end <= cursor.start);
  const subject = isWritten ? entity : loopsAround(workspace, cursor.owner)[0]?.elements.at(-1);
  const { guaranteed, possible, excluded } = knowledgeOf(request, subject, cursor.owner);

  const seen = componentsNamedBy(request, siblings);
  const offer = (components: readonly Component[], detail: string, documentation = ''): void => {
    const fresh = components.filter(({ id }) => !seen.has(id));
    for (const { id } of fresh) seen.add(id);
    request.addEach(fresh, (component) => request.namingComponent(component, { detail, documentation }));
  };
  const offerGuaranteed = (): void => {
    for (const { component, detail, documentation } of guaranteed) offer([component], detail, documentation);
  };
  const isGuaranteed = new Set(guaranteed.map(({ component }) => component.id));
  const others = request.componentsOf(dialect).filter(({ id }) => !isGuaranteed.has(id));

  if (operation === 'add') offer(excluded, 'not there yet', 'The query excludes it.');
  for (const { id } of excluded) seen.add(id);
  // To test for, or to add, what is certainly there is seldom meant.
  const wantsPresent = operation !== 'has' && operation !== 'add';
  if (wantsPresent) offerGuaranteed();
  offer(possible, 'may be missing', 'The query names it, but does not guarantee it.');
  offer(others, wantsPresent && guaranteed.length > 0 ? 'not guaranteed' : 'component');
  offerGuaranteed();
}

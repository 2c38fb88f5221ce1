import { contains, keyFor, viewGuarantees, type TermSlot } from '../../model/index.ts';
import { knownComponent, type KnownComponent } from '../declarations.ts';
import { Matches } from '../matches.ts';
import { isAtCursor } from './cursor.ts';
import type { Request } from './request.ts';

/** The components that could be a view's next term: not there yet, and no contradiction. */
export function offerTerms(request: Request, { dialect, view, presence, form }: TermSlot): void {
  const { workspace, cursor } = request;
  const terms = (view?.terms ?? [])
    .filter(({ node }) => !isAtCursor(cursor, node))
    // The model takes the only one of several options to be required, but another is about to join it.
    .map((term) =>
      presence === 'anyOf' && contains(cursor.owner, term.node) ? { ...term, presence } : term,
    );
  // To be allowed a component, as some libraries ask, says nothing about having it.
  const taken = new Set(
    terms
      .filter((term) => term.presence !== 'granted' || presence === 'granted')
      .map(({ component }) => component.id),
  );
  const hasGroup = terms.some(
    (term) => term.presence === 'required' && knownComponent(workspace, term.component).isGroup,
  );
  const isOpen = (component: KnownComponent): boolean =>
    !taken.has(component.id) &&
    !(component.isGroup && (form !== 'item' || hasGroup)) &&
    !(presence === 'excluded' && view && viewGuarantees(workspace, { ...view, terms }, component));

  const matches = new Matches(request.declarations.descriptors, terms);
  request.addEach(matches.ranked(request.componentsOf(dialect).filter(isOpen), presence), (component) => {
    const { detail, documentation } = matches.after(component, presence);
    const draft = request.namingComponent(component, { detail: detail || 'component', documentation });
    if (!draft || form !== 'entry') return draft;
    const key = keyFor(component);
    if (key === 'id' || terms.some((term) => term.key === key)) return undefined;
    const hasValue = /^\s*:/.test(cursor.owner.getSourceFile().text.slice(cursor.end, cursor.end + 8));
    return hasValue ? undefined : { ...draft, label: `${key}: ${draft.label}`, isKnownToTypeScript: false };
  });
}

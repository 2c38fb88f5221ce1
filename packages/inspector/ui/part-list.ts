import type { Part } from '../../../runtime/inspection/index.ts';
import { preview } from '../state/field-text.ts';
import type { Session } from '../state/session.ts';
import { element } from './dom.ts';
import { FieldEditor } from './field-editor.ts';
import type { Act, Widget } from './widget.ts';

/** Components or singletons, with an editor for each field. */
export class PartList implements Widget {
  readonly element = element('div', { class: 'parts' });
  readonly #edit: Act;
  readonly #showEntity: (id: number) => void;
  readonly #shown = new Map<object, { box: HTMLElement; editors: FieldEditor[] }>();

  constructor(session: Session, act: Act, showEntity: (id: number) => void) {
    this.#edit = (change) => act(() => session.edit(change));
    this.#showEntity = showEntity;
  }

  /** A part that stays keeps its elements, so a tag that comes and goes does not interrupt typing. */
  show(parts: readonly Part[]): void {
    for (const [definition, { box, editors }] of this.#shown) {
      if (parts.some((part) => part.definition === definition)) continue;
      this.#shown.delete(definition);
      for (const editor of editors) editor.abandon();
      box.remove();
    }
    const hasFields = ({ role, fields }: Part): number => Number(role === 'data' && fields.length > 0);
    for (const part of [...parts].sort((a, b) => hasFields(b) - hasFields(a))) {
      if (this.#shown.has(part.definition)) continue;
      const { name, role, fields } = part;
      const editors = hasFields(part)
        ? fields.map((field) => new FieldEditor(name, field, this.#edit, this.#showEntity))
        : [];
      const remark = role === 'implementor' ? preview(fields[0]!.get(), -1) : role === 'group' ? role : 'tag';
      const content = editors.length ? editors.map((editor) => editor.element) : [element('i', {}, remark)];
      const box = element(
        'div',
        { class: 'part' },
        element('h3', { title: name }, name),
        element('div', {}, ...content),
      );
      this.#shown.set(part.definition, { box: this.element.appendChild(box), editors });
    }
  }

  refresh(): void {
    for (const { editors } of this.#shown.values()) for (const editor of editors) editor.refresh();
  }
}

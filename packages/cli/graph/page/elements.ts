// All of the page is made here, from text nodes and attributes. No name is ever parsed as markup.

export type Child = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number>>;

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(label: string, onClick: () => void, title = label): HTMLElement {
  const element = html('button', { type: 'button', title, 'aria-label': title }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function section(title: string, note: string, content: HTMLElement): HTMLElement {
  return html('section', {}, html('h2', {}, title, ' ', html('small', {}, note)), content);
}

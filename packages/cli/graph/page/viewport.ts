import { button, html } from './elements.ts';
import type { Point, Size } from './layout.ts';

/** Below this the names cannot be read, so a larger picture starts here and scrolls. */
const READABLE_SCALE = 0.7;
const ZOOM_STEP = 1.25;
const MIN_SCALE = 0.02;
const MAX_SCALE = 3;

/** A window on a picture: drag or scroll to move it, and use the buttons or Ctrl and the wheel to zoom. */
export function viewport(
  picture: SVGElement,
  { width, height }: Size,
  start: Point | undefined,
): HTMLElement {
  const pane = html('div', { class: 'pane', tabindex: 0 }, picture);
  let scale = 1;

  const centre = (): Point => ({ x: pane.clientWidth / 2, y: pane.clientHeight / 2 });
  const fitting = (): number => Math.min(1, pane.offsetWidth / width, pane.offsetHeight / height) * 0.99;
  /** Puts a point of the picture at a point of the pane. */
  const show = (wanted: number, point: Point, at: Point): void => {
    scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, wanted));
    picture.setAttribute('width', String(width * scale));
    picture.setAttribute('height', String(height * scale));
    pane.scrollTo(point.x * scale - at.x, point.y * scale - at.y);
  };
  const zoomTo = (wanted: number, at = centre()): void => {
    const [inner, outer] = [picture.getBoundingClientRect(), pane.getBoundingClientRect()];
    show(wanted, { x: (outer.x + at.x - inner.x) / scale, y: (outer.y + at.y - inner.y) / scale }, at);
  };

  pane.addEventListener('wheel', (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { x, y } = pane.getBoundingClientRect();
    zoomTo(scale * Math.exp(-event.deltaY / 400), { x: event.clientX - x, y: event.clientY - y });
  });
  picture.addEventListener('pointermove', ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === 'mouse') pane.scrollBy(-movementX, -movementY);
  });
  // The pane has a size only once it is on the page.
  queueMicrotask(() =>
    show(Math.max(fitting(), READABLE_SCALE), start ?? { x: width / 2, y: height / 2 }, centre()),
  );

  const controls = html(
    'div',
    { class: 'zoom' },
    button('−', () => zoomTo(scale / ZOOM_STEP), 'Zoom out'),
    button('+', () => zoomTo(scale * ZOOM_STEP), 'Zoom in'),
    button('Fit', () => zoomTo(fitting())),
  );
  return html('div', { class: 'viewport' }, pane, controls);
}

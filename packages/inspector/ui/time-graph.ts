import type { Session } from '../state/session.ts';
import { FRAMES } from '../state/timings.ts';
import { element, setText } from './dom.ts';
import type { Widget } from './widget.ts';

const BAR = 6;
const HEIGHT = 144;

/** Hues a golden angle apart, so that neighbours differ however many there are. */
export function colorOf(position: number): string {
  return `hsl(${(190 + position * 137.5) % 360} 75% 66%)`;
}

/** A bar for each recent frame, stacked by the world's outermost features and engines. */
export class TimeGraph implements Widget {
  readonly #canvas = element('canvas', {
    width: `${FRAMES * BAR}`,
    height: `${HEIGHT}`,
    'aria-hidden': 'true',
  });
  readonly #caption = element('figcaption');
  readonly element = element('figure', {}, this.#canvas, this.#caption);
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  refresh(): void {
    const { engines, timings } = this.#session;
    const worst = Math.max(...timings.series(engines));
    setText(this.#caption, `${timings.mean(engines).toFixed(2)} ms a frame, ${worst.toFixed(2)} ms at worst`);
    const pen = this.#canvas.getContext('2d');
    if (!pen) return;
    const scale = HEIGHT / Math.max(worst, 0.5);
    const tops = new Float32Array(FRAMES).fill(HEIGHT);
    pen.clearRect(0, 0, FRAMES * BAR, HEIGHT);
    engines.forEach((node, position) => {
      pen.fillStyle = colorOf(position);
      timings.series([node]).forEach((time, frame) => {
        if (time) pen.fillRect(frame * BAR, (tops[frame]! -= time * scale), BAR - 1, time * scale);
      });
    });
  }
}

/** A part of the panel. It is built once, and reads the session again on each `refresh`. */
export interface Widget {
  readonly element: HTMLElement;
  refresh(): void;
}

/** Runs a user's action, shows what it came to, and says whether it worked. */
export type Act = (action: () => unknown) => boolean;

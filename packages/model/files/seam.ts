import type { Workspace } from './workspace.ts';

/** Something that a lower layer needs of a higher one, which hands it over when the workspace is made. */
export class Seam<Part> {
  static #count = 0;
  readonly #index = Seam.#count++;

  hand(workspace: Workspace, part: Part): void {
    workspace.handed[this.#index] = part;
  }

  of(workspace: Workspace): Part {
    return workspace.handed[this.#index] as Part;
  }
}

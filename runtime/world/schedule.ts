import { type Engine, links } from '../engine/engine.ts';
import type { Feature } from '../engine/feature.ts';
import type { Link } from '../engine/link.ts';
import { fail, reject } from '../errors.ts';

type Member = Engine | Feature;

/** The engines of one world in running order, and which of them are switched on. */
export class Schedule {
  /** The tree, as it was given to the world. */
  readonly members: readonly Member[];
  readonly links: Link[] = [];
  /** For each engine and feature: itself, after the features around it. */
  readonly paths = new Map<Member, readonly Member[]>();
  readonly switchedOff = new Set<Member>();

  constructor(members: readonly Member[]) {
    if (!Array.isArray(members)) reject('invalid-argument', 'engines', 'an array', members);
    this.members = [...members];
    this.#collect(members, []);
  }

  isEnabled(member: Member): boolean {
    const path =
      this.paths.get(member) ??
      reject('invalid-argument', 'The world', 'one of its own engines or features', member);
    return !path.some((part) => this.switchedOff.has(part));
  }

  switch(member: Member, on: boolean): void {
    this.isEnabled(member);
    if (on) this.switchedOff.delete(member);
    else this.switchedOff.add(member);
    for (const link of this.links) link.enabled = this.isEnabled(link.engine!);
  }

  #collect(members: readonly Member[], around: readonly Member[]): void {
    for (const member of members) {
      const link = links.get(member);
      if (!link && (member as Feature | undefined)?.kind !== 'feature') {
        reject('invalid-argument', 'engines', 'engine instances or features', member);
      }
      if (link?.joined || this.paths.has(member)) {
        fail(
          'engine-reused',
          `${(link ?? (member as Feature)).name} is in a world already. Construct another.`,
        );
      }
      const path = [...around, member];
      this.paths.set(member, path);
      if (link) this.links.push(link);
      else this.#collect((member as Feature).members, path);
    }
  }
}

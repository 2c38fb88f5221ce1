import { ListedReaction } from './listed-reaction.ts';

export class Added extends ListedReaction {
  readonly kind = 'added';

  enter(id: number): void {
    this.pending.add(id);
  }

  touch(): void {}
}

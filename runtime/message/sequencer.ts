import { checkName } from '../component/layout.ts';
import { Engine, links } from '../engine/engine.ts';
import { fail, reject } from '../errors.ts';
import type { Data, Schema } from '../field/field.ts';
import { mailboxOf } from './mailbox.ts';
import { MessageType } from './message-type.ts';
import type { Step, StepAccepting } from './step.ts';

type Next<Token> = StepAccepting<Token> | readonly StepAccepting<Token>[];
type Branches<Token, Outcome extends string> = [Outcome] extends [never]
  ? never
  : { readonly [O in Outcome]?: Next<Token> };

/** Says which step follows which. List it among the world's engines; where makes no difference. */
export interface Sequencer extends Engine {
  /** After `step`, run `next`: a step, several in order, or an object that gives them for each outcome. */
  after<Name extends string, S extends Schema, Outcome extends string>(
    step: Step<Name, S, Outcome>,
    next: NoInfer<Next<Data<S>> | Branches<Data<S>, Outcome>>,
  ): this;
}

/** Starts the wiring of a sequence, in the composition root: `sequencer('Combat').after(Attack, Damage)`. */
export function sequencer(name: string): Sequencer {
  checkName(name);
  return new Wiring(name);
}

class Wiring extends Engine implements Sequencer {
  readonly #link = links.get(this)!;

  constructor(name: string) {
    super();
    this.#link.name = name;
  }

  after(step: unknown, next: unknown): this {
    const link = this.#link;
    if (link.joined)
      fail('late-declaration', `${link.name} was wired too late. Call after before new World.`);
    const from = this.#checkStep(step);
    let route: (outcome: unknown) => readonly MessageType[];
    if (next instanceof MessageType || Array.isArray(next) || typeof next !== 'object' || !next) {
      const steps = this.#followers(from, next);
      route = () => steps;
    } else {
      const branches = new Map<unknown, MessageType[]>();
      for (const [outcome, steps] of Object.entries(next)) {
        if (!from.outcomes.includes(outcome)) {
          fail(
            'invalid-definition',
            `${link.name} branches on ${outcome}, which is not an outcome of ${from.name}.`,
          );
        }
        branches.set(outcome, this.#followers(from, steps));
      }
      route = (outcome) => branches.get(outcome) ?? [];
    }
    link.whenJoined((state) => mailboxOf(state).recipients(from).routes.push({ link, next: route }));
    return this;
  }

  #followers(from: MessageType, next: unknown): MessageType[] {
    return [next].flat().map((candidate) => {
      const step = this.#checkStep(candidate);
      const missing = step.fields.keys.find((key) => !from.fields.keys.includes(key));
      if (missing) {
        fail(
          'invalid-definition',
          `${step.name} cannot follow ${from.name}, whose token has no field ${missing}.`,
        );
      }
      return step;
    });
  }

  #checkStep(step: unknown): MessageType {
    const isStep = step instanceof MessageType && step.kind === 'step';
    return isStep ? step : reject('invalid-definition', this.#link.name, 'a step', step);
  }
}

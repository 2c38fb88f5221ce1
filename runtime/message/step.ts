import type { Message } from '../engine/mechanism.ts';
import { reject } from '../errors.ts';
import type { Data, Schema, Values } from '../field/field.ts';
import { MessageType } from './message-type.ts';

declare const accepts: unique symbol;

/** A step that can follow one whose token is `Token`, because it needs no other fields. */
export interface StepAccepting<Token> {
  readonly kind: 'step';
  readonly [accepts]: (token: Token) => void;
}

type StepHandler<Token, Outcome> = [Outcome] extends [never]
  ? (token: Token) => void
  : (token: Token) => Outcome | undefined;

/** One step of a sequence. Its handler may change the token, and returns an outcome if the step has any. */
export interface Step<Name extends string = string, S extends Schema = Schema, Outcome extends string = never>
  extends Message<Values<S>, StepHandler<Data<S>, Outcome>>, StepAccepting<Data<S>> {
  readonly name: Name;
  readonly schema: S;
  readonly outcomes: readonly Outcome[];
}

/** Defines a step, the token that it takes, and the outcomes on which a `sequencer` can branch after it. */
export function step<
  const Name extends string,
  S extends Schema = Record<never, never>,
  const Outcome extends string = never,
>(name: Name, schema: S = {} as S, outcomes: readonly Outcome[] = []): Step<Name, S, Outcome> {
  if (!Array.isArray(outcomes)) reject('invalid-definition', name, 'an array of outcomes', outcomes);
  return new MessageType('step', name, schema, outcomes) as never;
}

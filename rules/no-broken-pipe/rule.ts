import ts from 'typescript';
import {
  isCall,
  isFunction,
  isTestFile,
  lastName,
  nameNodeOf,
  textOf,
  unwrap,
} from '../../packages/model/index.ts';
import { defineRule, type Range } from '../runner/rule.ts';
import { breaksIn } from './breaks.ts';
import { returnWorld } from './return-world.ts';
import type { Stage } from './stages.ts';

function nameOf({ mention }: Stage, otherwise: string): string {
  const name = isFunction(mention)
    ? textOf(nameNodeOf(mention))
    : lastName(isCall(mention) ? mention.expression : mention);
  return name === undefined ? otherwise : `\`${name}\``;
}

/** A function's head, or a factory's name. */
function shortened(place: ts.Node): ts.Node | Range {
  const node = unwrap(place);
  if (isFunction(node)) return { start: node.getStart(), end: node.body!.pos };
  return ts.isCallExpression(node) ? node.expression : node;
}

export const noBrokenPipe = defineRule({
  name: 'no-broken-pipe',
  group: 'bugs',
  description: 'Each stage of a pipe returns the world that the next one needs.',
  hasSuggestions: true,
  messages: {
    nothing:
      '{{stage}} returns nothing, and a pipe hands each stage what the one before it returned. So {{victim}} gets `undefined` for its world. Return the world.',
    sometimes:
      '{{stage}} returns nothing on one of its paths, and a pipe hands each stage what the one before it returned. Then {{victim}} gets `undefined` for its world. Return the world on every path.',
    promise:
      '{{stage}} returns a promise, and a pipe does not wait for it. So {{victim}} gets the promise for its world. Make the stage synchronous, and return the world.',
    other:
      '{{stage}} returns something other than the world, and a pipe hands each stage what the one before it returned. So {{victim}} gets no world. Return the world.',
    here: 'No world is returned here.',
    returnWorld: 'Return the world.',
  },
  *check({ workspace, tree }) {
    if (isTestFile(workspace, tree.fileName)) return;
    for (const { stage, fn, loss, victim } of breaksIn(workspace, tree)) {
      const isEmpty = loss.kind === 'nothing' || loss.kind === 'sometimes';
      yield {
        at: shortened(stage.place),
        messageId: loss.kind,
        data: { stage: nameOf(stage, 'This stage'), victim: nameOf(victim, 'a later stage') },
        related: [{ at: loss.node === fn ? (nameNodeOf(fn) ?? fn) : loss.node, messageId: 'here' }],
        suggestions: [{ messageId: 'returnWorld', edits: isEmpty ? returnWorld(workspace, fn) : undefined }],
      };
    }
  },
});

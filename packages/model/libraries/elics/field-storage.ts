import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { readTerms } from '../../ecs/terms.ts';
import { referencesTo } from '../../names/scopes.ts';
import { accessOn, bindingOf, isNullish, wrapped } from '../../syntax/nodes.ts';
import { stringOf, valueOf, valueOfMember } from '../../values/ask.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { LibraryCall, Storage, Use, Value } from '../../vocabulary/values.ts';
import { anEntity } from '../idioms.ts';

const INTEGER_BITS: Readonly<Record<string, number>> = {
  'Types.Int8': 7,
  'Types.Int16': 15,
  'Types.Float32': 24,
};

function typeNameOf({ workspace, node }: Use, definition: Value | undefined): string {
  const type = valueOfMember(workspace, definition, 'type', node);
  if (type?.kind === 'library') return type.name;
  // Each member of `Types` is its own name.
  return type?.kind === 'primitive' && type.text !== undefined ? `Types.${type.text}` : '';
}

export function storageOfElicsField(use: Use): Storage {
  const { workspace, dialect, self, node } = use;
  const name = typeNameOf(use, self);
  if (name === 'Types.Entity') return { value: anEntity(dialect), holdsId: true };
  if (name !== 'Types.Object') return { value: PRIMITIVE, bits: entryOf(INTEGER_BITS, name) };
  const initial = valueOfMember(workspace, self, 'default', node);
  return { value: initial?.kind === 'primitive' || initial?.kind === 'foreign' ? undefined : initial };
}

/** Objects and strings are kept in plain arrays, where an entity without the component has a hole. */
function mayReadAsUndefined(call: LibraryCall): boolean {
  const { workspace, node, args } = call;
  const component = readTerms(call, args.slice(0, 1)).terms[0]?.component;
  if (!component?.schema) return component?.isForeign === true;
  const key = stringOf(workspace, args[1]) ?? '';
  const type = typeNameOf(call, valueOfMember(workspace, valueOf(workspace, component.schema), key, node));
  return type === 'Types.Object' || type === 'Types.String';
}

const { AmpersandAmpersandToken, BarBarToken, ExclamationToken, QuestionQuestionToken } = ts.SyntaxKind;
const FALLBACKS = new Set([AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken]);

function isTested(node: ts.Node): boolean {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent))
    return parent.left === outer && (FALLBACKS.has(parent.operatorToken.kind) || isNullish(parent.right));
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  return ts.isIfStatement(parent) || accessOn(node)?.questionDotToken !== undefined;
}

/** Whether code asks `getValue` for something that may not be there, and looks at what it got. */
export function expectsNoValue(call: LibraryCall): boolean {
  const binding = bindingOf(call.node);
  const uses = binding && ts.isVariableDeclaration(binding) ? referencesTo(binding) : [call.node];
  return uses.some(isTested) && mayReadAsUndefined(call);
}

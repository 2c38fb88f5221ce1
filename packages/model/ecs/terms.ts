import ts from 'typescript';
import { entryOf } from '../dialects/handed.ts';
import { groupedBy } from '../files/lists.ts';
import { cachedOn } from '../files/memo.ts';
import { argumentsOf, idOf, isCall, nameNodeOf, textOf, unwrap } from '../syntax/nodes.ts';
import { valueOf, valueOfMember } from '../values/ask.ts';
import type { Presence } from '../vocabulary/facts.ts';
import type {
  Component,
  Dialect,
  LibraryCall,
  QueryValue,
  Term,
  Terms,
  Use,
  Value,
  View,
} from '../vocabulary/values.ts';
import { asComponent } from './components.ts';
import { bitsOfMask } from './masks.ts';

type Context = Pick<Use, 'workspace' | 'dialect'>;

export const NO_TERMS: Terms = { terms: [], isComplete: true };
export const UNKNOWN_TERMS: Terms = { terms: [], isComplete: false };

export function joinTerms(parts: readonly Terms[]): Terms {
  const open = parts.filter((part) => !part.isComplete);
  const isBounded = open.length > 0 && open.every((part) => part.atMost);
  return {
    terms: parts.flatMap((part) => part.terms),
    isComplete: open.length === 0,
    atMost: isBounded ? open.flatMap((part) => part.atMost!) : undefined,
  };
}

/** Whether a term that could not be read may guarantee the component. */
export function mayGuaranteeUnread({ isComplete, atMost }: Terms, component: Component): boolean {
  return !isComplete && (atMost?.some(({ id }) => id === component.id) ?? true);
}

const MAX_LIST_DEPTH = 8;

function termsOfValue(context: Context, value: Value | undefined, node: ts.Node, depth: number): Terms {
  if (value?.kind === 'terms') return value;
  if (value?.kind === 'query' && value.form === 'definition') return value.view ?? UNKNOWN_TERMS;
  if (value?.kind === 'collection') {
    return value.items && depth < MAX_LIST_DEPTH ? readTerms(context, value.items, depth + 1) : UNKNOWN_TERMS;
  }
  const named = asComponent(value, context.dialect, node);
  const isKey = named ? named.isForeign : true;
  const component =
    (isKey && context.dialect.componentKeyed?.({ ...context, node, self: value }, named?.name)) || named;
  if (!component) return UNKNOWN_TERMS;
  const target = value && 'target' in value ? value.target : undefined;
  return { terms: [{ component, presence: 'required', node, target }], isComplete: true };
}

/** Reads a list of components and modifiers, through spreads, nested lists and constants. */
export function readTerms(context: Context, nodes: readonly ts.Node[], depth = 0): Terms {
  return joinTerms(
    (context.dialect.world ? nodes.flatMap((node) => bitsOfMask(context.workspace, node)) : nodes).map(
      (node) => {
        const inner = ts.isSpreadElement(node) ? node.expression : node;
        return termsOfValue(context, valueOf(context.workspace, inner), inner, depth);
      },
    ),
  );
}

/** Puts terms under a modifier. Modifiers inside modifiers are left unread: their logic is not modelled. */
export function withPresence({ terms, isComplete, atMost }: Terms, presence: Presence): Terms {
  if (presence === 'required') return { terms, isComplete, atMost };
  const plain = terms.filter((term) => term.presence === 'required');
  const isAlone = presence === 'anyOf' && terms.length === 1 && isComplete;
  return {
    terms: isAlone ? terms : plain.map((term): Term => ({ ...term, presence })),
    // What an unread exclusion leaves out cannot add a guarantee.
    isComplete:
      presence === 'excluded' || presence === 'granted' || (isComplete && plain.length === terms.length),
  };
}

type CallEntry = (call: LibraryCall) => Value | undefined;

const modifiers = new WeakMap<CallEntry, number>();

/** Marks a table entry as a call whose result stands for the components in its first `count` arguments. */
export function asModifier<Entry extends CallEntry>(entry: Entry, count = Infinity): Entry {
  modifiers.set(entry, count);
  return entry;
}

export function modifiesArgument(callee: Value | undefined, position: number): boolean {
  const entry = callee?.kind === 'library' ? entryOf(callee.dialect.calls, callee.name) : undefined;
  return entry !== undefined && position < (modifiers.get(entry) ?? 0);
}

/** A table entry for a modifier such as `Not(A, B)`. */
export function modifier(presence: Presence): (call: LibraryCall) => Value {
  return asModifier((call): Value => ({
    kind: 'terms',
    ...withPresence(readTerms(call, call.args), presence),
  }));
}

/** Reads an options object such as `{ required: [A], excluded: [B] }`. */
export function readTermLists(
  use: Use,
  options: Value | undefined,
  lists: Readonly<Record<string, Presence>>,
): Terms {
  if (options?.kind !== 'object') return UNKNOWN_TERMS;
  const isSpread = options.node.properties.some(ts.isSpreadAssignment);
  const parts = Object.entries(lists).map(([key, presence]) => {
    const property = options.node.properties.find((one) => textOf(one.name) === key);
    if (!property) return NO_TERMS;
    return withPresence(
      termsOfValue(use, valueOfMember(use.workspace, options, key, property), property, 0),
      presence,
    );
  });
  return joinTerms(isSpread ? [...parts, UNKNOWN_TERMS] : parts);
}

/** Reads `[A, B]`, `A, B`, `{ all, any, not }` and `{ components: { all, any, not } }`. */
export function readTermOptions(use: Use, args: readonly ts.Node[]): Terms {
  const options = args[0] && valueOf(use.workspace, args[0]);
  if (options?.kind !== 'object') return readTerms(use, args);
  const lists = valueOfMember(use.workspace, options, 'components', use.node) ?? options;
  if (lists.kind === 'collection') return readTermLists(use, options, { components: 'required' });
  return readTermLists(use, lists, {
    all: 'required',
    with: 'required',
    required: 'required',
    include: 'required',
    any: 'anyOf',
    not: 'excluded',
    none: 'excluded',
    without: 'excluded',
    exclude: 'excluded',
    excluded: 'excluded',
  });
}

export function declareView(node: ts.Node, dialect: Dialect, { terms, isComplete, atMost }: Terms): View {
  return { id: idOf(node), name: textOf(nameNodeOf(node)), dialect, node, terms, isComplete, atMost };
}

export function queryOf(view: View, form: QueryValue['form']): QueryValue {
  return { kind: 'query', dialect: view.dialect, view, phase: 'current', form };
}

/** A table entry that gives the same query in another phase or form. */
export function asQuery(change: Partial<QueryValue>): (use: Use) => Value | undefined {
  return ({ self }) => (self?.kind === 'query' ? { ...self, ...change } : undefined);
}

export function termFor(view: View, componentId: string, presence: Presence): Term | undefined {
  return termsOn(view, componentId).find((term) => term.presence === presence);
}

const termsByComponent = cachedOn((terms: readonly Term[]) =>
  groupedBy(terms, ({ component }) => component.id),
);
const termsByKey = cachedOn((terms: readonly Term[]) => groupedBy(terms, ({ key }) => key));

function termsOn({ terms }: View, componentId: string): readonly Term[] {
  return termsByComponent(terms).get(componentId) ?? [];
}

/** The term that a row gives under a key. */
export function termKeyed(view: View | undefined, key: string): Term | undefined {
  return view && termsByKey(view.terms).get(key)?.[0];
}

/** The object in which a view names its terms, for libraries whose rows have keys. */
export function termObjectOf({ node, dialect }: View): ts.ObjectLiteralExpression | undefined {
  const [shape] = dialect.facts.hasKeyedTerms && isCall(node) ? argumentsOf(node).map(unwrap) : [];
  return shape && ts.isObjectLiteralExpression(shape) ? shape : undefined;
}

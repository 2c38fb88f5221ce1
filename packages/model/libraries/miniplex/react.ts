import ts from 'typescript';
import { joinTerms, NO_TERMS, readTerms, UNKNOWN_TERMS, withPresence } from '../../ecs/terms.ts';
import { attributeOf } from '../../interpreter/elements.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { valueOf } from '../../values/ask.ts';
import { elementOf } from '../../values/collections.ts';
import type { Phase, Presence } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, LibraryElement, Terms, Use, Value } from '../../vocabulary/values.ts';
import { firstArgument } from '../idioms.ts';
import { entityOfType, worldOfEntities } from './entity-types.ts';
import { narrowedQuery } from './queries.ts';

/** The React bindings are an object that holds the world. */
export function reactBindings(call: LibraryCall): Value {
  const given = firstArgument(call);
  const self = given?.kind === 'world' ? given : worldOfEntities(call);
  return { kind: 'library', dialect: call.dialect, name: 'bindings', self };
}

export function worldOfBindings({ self }: Use): Value | undefined {
  return self?.kind === 'library' ? self.self : undefined;
}

/** `useOnEntityAdded(query, (entity) => …)` */
export function heardByHook(phase: Phase): (call: LibraryCall, index: number) => Value | undefined {
  return (call, index) => {
    const source = firstArgument(call);
    const from = source?.kind === 'query' ? { ...source, phase } : undefined;
    return index === 0
      ? entityOfType(call.dialect, source?.kind === 'world' ? source : from, from)
      : undefined;
  };
}

/** What the `<Component name=…>` elements inside an element add to its entity, once they are mounted. */
function addedWithin(element: LibraryElement): Terms {
  const names = namesWithin(element.node.parent, 'name').flatMap(({ parent }) => {
    const inner = ts.isJsxAttribute(parent) ? parent.parent.parent : undefined;
    const tag = inner && valueOf(element.workspace, inner.tagName);
    const isComponent = inner && tag?.kind === 'library' && tag.name === 'bindings.Component';
    return (isComponent && attributeOf(inner, 'name')) || [];
  });
  if (names.length === 0) return NO_TERMS;
  const { terms, isComplete } = readTerms(element, names);
  return { ...UNKNOWN_TERMS, atMost: isComplete ? terms.map(({ component }) => component) : undefined };
}

function renderedFrom(element: LibraryElement, source: Value | undefined): Value | undefined {
  if (source?.kind === 'world') return entityOfType(element.dialect, source);
  if (source?.kind !== 'query' || !source.view) return elementOf(source);
  const view = { ...source.view, ...joinTerms([source.view, addedWithin(element)]) };
  return elementOf({ ...source, view });
}

function givenAs(element: LibraryElement, ...names: string[]): Value | undefined {
  const given = names.map(element.attribute).find(Boolean);
  return given && valueOf(element.workspace, given);
}

/** An element that takes the keys of its query as attributes. */
function queryingBy(
  lists: Readonly<Record<string, Presence>>,
): (element: LibraryElement) => Value | undefined {
  return (element) => {
    const parts = Object.entries(lists).map(([name, presence]) => {
      const keys = element.attribute(name);
      return keys ? withPresence(readTerms(element, [keys]), presence) : NO_TERMS;
    });
    const isSpread = element.node.attributes.properties.some(ts.isJsxSpreadAttribute);
    const terms = joinTerms(isSpread ? [...parts, UNKNOWN_TERMS] : parts);
    return renderedFrom(element, narrowedQuery({ ...element, self: worldOfBindings(element) }, terms));
  };
}

/** An entity of the world, of which nothing more is known. */
export function boundEntity(use: Use): Value {
  return entityOfType(use.dialect, worldOfBindings(use));
}

export const miniplexElements: Dialect['elements'] = {
  'bindings.Entities': (element) => renderedFrom(element, givenAs(element, 'in', 'entities')),
  'bindings.ArchetypeEntities': queryingBy({ archetype: 'required' }),
  'bindings.Archetype': queryingBy({ with: 'required', without: 'excluded' }),
  // These make their own entities, and their children give them components.
  'bindings.ManagedEntities': boundEntity,
  'bindings.Entity': boundEntity,
  'bindings.MemoizedEntity': boundEntity,
};

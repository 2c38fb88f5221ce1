import ts from 'typescript';
import { declareComponent, nameOf } from '../../ecs/components.ts';
import {
  declareView,
  joinTerms,
  NO_TERMS,
  queryOf,
  readTermLists,
  readTerms,
  UNKNOWN_TERMS,
} from '../../ecs/terms.ts';
import { idOf, nameNodeOf, textOf } from '../../syntax/nodes.ts';
import { stringOf, valueOf } from '../../values/ask.ts';
import type { Component, LibraryCall, Term, Terms, Value } from '../../vocabulary/values.ts';
import { firstArgument } from '../idioms.ts';

export function definitionOf(kind: Component['kind']): (call: LibraryCall) => Value {
  return ({ workspace, node, dialect, args }) =>
    declareComponent(node, dialect, { kind, label: stringOf(workspace, args[0]), schema: args[1] });
}

export function changeTerms(change: Partial<Term>): (call: LibraryCall) => Value {
  return (call) => {
    const { terms, isComplete } = readTerms(call, call.args);
    return { kind: 'terms', terms: terms.map((term) => ({ ...term, ...change })), isComplete };
  };
}

function keyedTerms(call: LibraryCall, shape: Value | undefined, depth = 0): Terms {
  if (shape?.kind !== 'object' || depth > 4) return UNKNOWN_TERMS;
  return joinTerms(
    shape.node.properties.map((property) => {
      if (ts.isSpreadAssignment(property))
        return keyedTerms(call, valueOf(call.workspace, property.expression), depth + 1);
      const { terms, isComplete } = readTerms(call, [
        ts.isPropertyAssignment(property) ? property.initializer : property.name,
      ]);
      return {
        terms: terms.map((term): Term => ({ access: 'read', ...term, key: textOf(property.name) })),
        isComplete,
      };
    }),
  );
}

export function declareEntityView(call: LibraryCall): Value {
  const [shape, filters] = call.args.map((argument) => valueOf(call.workspace, argument));
  const lists = call.args[1]
    ? readTermLists(call, filters, { with: 'required', without: 'excluded', anyOf: 'anyOf' })
    : NO_TERMS;
  return queryOf(
    declareView(call.node, call.dialect, joinTerms([keyedTerms(call, shape), lists])),
    'definition',
  );
}

export function declareDescriptor(call: LibraryCall): Value {
  const { terms, isComplete } = readTerms(call, call.args.slice(1, 2));
  const carried = terms
    .filter((term) => term.presence === 'required')
    .map(({ component }) => [component.id, component] as const);
  const { node } = call;
  return {
    kind: 'descriptor',
    descriptor: {
      id: idOf(node),
      name: textOf(nameNodeOf(node)) ?? stringOf(call.workspace, call.args[0]) ?? nameOf(node),
      node,
      components: [...new Map(carried).values()],
      isComplete,
    },
  };
}

/** An entity has what its descriptor lists. The other arguments only give values. */
export function builtEntity(call: LibraryCall): Value {
  const given = firstArgument(call);
  const { components = [], isComplete = false } = given?.kind === 'descriptor' ? given.descriptor : {};
  const terms = components.map((component): Term => ({ component, presence: 'required', node: call.node }));
  return { kind: 'entity', dialect: call.dialect, isOwned: true, parts: { terms, isComplete } };
}

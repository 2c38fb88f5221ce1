import ts from 'typescript';
import { initialised } from '../../ecs/fields.ts';
import { readTerms, UNKNOWN_TERMS } from '../../ecs/terms.ts';
import { declarationFor } from '../../names/exports.ts';
import type { Member } from '../../syntax/members.ts';
import {
  argumentsOf,
  bindingOf,
  callTaking,
  declaredName,
  isCall,
  lastName,
  receiverOf,
  unwrap,
} from '../../syntax/nodes.ts';
import { valueOf, valueOfMember } from '../../values/ask.ts';
import { usagesOf } from '../../values/usages.ts';
import type { ClassRole } from '../../vocabulary/facts.ts';
import { PRIMITIVE } from '../../vocabulary/value-kinds.ts';
import type { Component, LibraryCall, Lineage, Storage, Use, Value } from '../../vocabulary/values.ts';
import { anEntity, isUsedAs, roleByBase, someEntities, type Destination } from '../idioms.ts';
import { CLAUSES } from './query-builder.ts';

/** The library's name for a value, whether or not code calls it: `field.ref`, `Type.backrefs`. */
export function libraryNameOf({ workspace, dialect }: Use, expression: ts.Node): string | undefined {
  const inner = unwrap(expression);
  const value = valueOf(workspace, ts.isCallExpression(inner) ? inner.expression : inner);
  return value?.kind === 'library' && value.dialect === dialect ? value.name : undefined;
}

export function decoratorsOf(node: ts.Node): ts.Expression[] {
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || []).map(({ expression }) => expression);
}

function isDecorated(use: Use, node: ts.ClassLikeDeclaration): boolean {
  return [node, ...node.members].flatMap(decoratorsOf).some((decorator) => {
    const [head] = libraryNameOf(use, decorator)?.split('.') ?? [];
    return head === 'field' || head === 'component';
  });
}

/** The type in a field's definition: itself, its `type`, or what it returns. */
function fieldTypeOf({ workspace, node }: Use, definition: Value | undefined): string | undefined {
  const given =
    definition?.kind === 'object' ? valueOfMember(workspace, definition, 'type', node) : definition;
  const type = initialised(workspace, given);
  return type?.kind === 'library' ? type.name : undefined;
}

function schemaOf({ workspace, node }: Use): Value | undefined {
  return ts.isClassLike(node) ? valueOfMember(workspace, { kind: 'class', node }, 'schema', node) : undefined;
}

const TAKERS = new Set([...Object.keys(CLAUSES), 'createEntity', 'addAll', 'defineEnum']);
const MENTIONS_TAKER = new RegExp(`\\b(?:${[...TAKERS, 'singleton'].join('|')})\\b`);

function takesComponent({ call, name = '' }: Destination): boolean {
  const receiver = call && receiverOf(call);
  return TAKERS.has(name) || (receiver !== undefined && lastName(receiver) === 'singleton');
}

export function roleOfBecsyClass(use: Use<ts.ClassLikeDeclaration>, lineage: Lineage): ClassRole | undefined {
  if (lineage.base) return roleByBase(lineage, { System: 'engine' });
  const isComponent =
    lineage.classes.some((node) => isDecorated(use, node)) ||
    isUsedAs(use.workspace, use.node, MENTIONS_TAKER, takesComponent);
  return isComponent ? 'component' : undefined;
}

/** The types that a member's decorators and the static schema give it. */
function typesOf(use: Use, { declaration, name }: Member): (string | undefined)[] {
  const decorated = decoratorsOf(declaration).map((decorator) => {
    const decoratorName = libraryNameOf(use, decorator);
    const [definition] = decoratorName === 'field' && isCall(decorator) ? argumentsOf(decorator) : [];
    return definition ? fieldTypeOf(use, valueOf(use.workspace, definition)) : decoratorName;
  });
  return [...decorated, fieldTypeOf(use, valueOfMember(use.workspace, schemaOf(use), name, use.node))];
}

/** A ref is typed as an entity, but the library stores its id and clears it when the entity goes. */
export function storageOfBecsyField(use: Use, member: Member): Storage | undefined {
  const types = typesOf(use, member);
  if (types.includes('field.backrefs') || types.includes('Type.backrefs'))
    return { value: someEntities(use), holdsId: true };
  // A vector is stored as numbers. The methods in its type belong to the library's view of them.
  if (types.some((type) => type?.split('.').at(-1) === 'vector')) return { value: PRIMITIVE };
  const isRef = types.includes('field.ref') || types.includes('Type.ref');
  return isRef ? { value: anEntity(use.dialect), holdsId: true } : undefined;
}

/** The class that `@component(SomeEnum)` or `static enum = SomeEnum` adds to the enum. */
function joinedAt(use: Use, mention: ts.Node): ts.Node[] {
  const field = bindingOf(mention);
  if (field && ts.isPropertyDeclaration(field) && declaredName(field) === 'enum') return [field.parent];
  const call = callTaking(mention);
  const joins = call && ts.isDecorator(call.parent) && libraryNameOf(use, call) === 'component';
  return joins ? [call.parent.parent] : [];
}

/** An enum stands for its members: those that `defineEnum` lists, and those that join it later. */
export function componentEnum(call: LibraryCall): Value {
  const { workspace, node, args } = call;
  const listed = args.filter((argument) => valueOf(workspace, argument)?.kind !== 'primitive');
  const joined = usagesOf(workspace, declarationFor(node)).flatMap((mention) => joinedAt(call, mention));
  const members = readTerms(call, [...listed, ...joined]);
  return { kind: 'terms', ...(members.terms.length > 0 ? members : UNKNOWN_TERMS) };
}

const MENTIONS_ENUM = /\bdefineEnum\b/;

/** The members of the enum that a component belongs to, or else itself alone. */
export function enumAround(use: Use, component: Component): readonly Component[] {
  const { workspace } = use;
  const { node } = component;
  if (!ts.isClassLike(node)) return [component];
  const joins = decoratorsOf(node).flatMap((decorator) => (isCall(decorator) ? argumentsOf(decorator) : []));
  const listings = usagesOf(workspace, declarationFor(node), MENTIONS_ENUM).flatMap((usage) => {
    const { parent } = usage;
    const list = ts.isArrayLiteralExpression(parent) ? bindingOf(parent) : undefined;
    const places = list ? usagesOf(workspace, list).map((one) => one.parent) : [usage];
    return places.flatMap((place) => callTaking(place) ?? []);
  });
  const enums = [
    valueOfMember(workspace, { kind: 'class', node }, 'enum', node),
    ...[...joins, ...listings].map((one) => valueOf(workspace, one)),
  ];
  const members = enums.flatMap((value) => (value?.kind === 'terms' ? value.terms : []));
  return [component, ...members.map((term) => term.component)];
}

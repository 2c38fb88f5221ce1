import ts from 'typescript';
import {
  contentsOf,
  declarationFor,
  dialectsAround,
  elementOf,
  fieldNamed,
  fieldsOf,
  ownFieldsOf,
  placeOf,
  usagesOf,
  valueOf,
  type Component,
  type Field,
  type MemberPlace,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { fieldsReadAsEntitiesIn, storesIn } from './field-contents.ts';

type Referent = 'entity' | 'row' | 'component';

/** A place where a component comes to point at another entity, or to hold only a part of its id. */
export interface EntityReference extends MemberPlace {
  readonly kind: Referent | 'narrowId';
  readonly component: Component;
}

function referentOf(value: Value): Referent | undefined {
  if (value.kind === 'entity' && !value.mayBeTemplate)
    return value.dialect.facts.entities === 'objects' && !value.isId ? 'entity' : undefined;
  if (value.kind === 'row') return 'row';
  if (value.kind !== 'data' || value.path.length > 0 || value.component.kind !== 'component')
    return undefined;
  // A plain type describes any object of its shape, until one is taken from an entity.
  const { node, dialect } = value.component;
  const isOnlyShape = !value.access && !ts.isClassLike(node) && dialect.modules.length === 0;
  return value.lifetime || (dialect.facts.hasComponentInstances && !isOnlyShape) ? 'component' : undefined;
}

function isReadAsEntity(workspace: Workspace, component: Component, { name, value }: Field): boolean {
  const isOpen =
    !value ||
    (value.kind === 'collection' && !value.element) ||
    value.kind === 'object' ||
    value.kind === 'library';
  if (!isOpen || component.dialect.facts.entities !== 'objects') return false;
  const trees = new Set(
    usagesOf(workspace, declarationFor(component.node)).map((usage) => usage.getSourceFile()),
  );
  return [...trees].some((tree) => fieldsReadAsEntitiesIn(workspace, tree).has(`${component.id}.${name}`));
}

function declaredReferenceOf(
  workspace: Workspace,
  component: Component,
  field: Field,
): EntityReference | undefined {
  if (
    field.holdsId ||
    field.isStatic ||
    ts.isMethodDeclaration(field.declaration) ||
    ts.isAccessor(field.declaration)
  )
    return undefined;
  for (const { value, path } of contentsOf(workspace, field.value)) {
    const kind = referentOf(value);
    // An entity type's property whose type is a component class is that very component.
    const isItself = kind === 'component' && field.isWhole && path.length === 0;
    if (kind && !isItself) return { kind, component, ...placeOf(component, field, path) };
  }
  return isReadAsEntity(workspace, component, field)
    ? { kind: 'entity', component, ...placeOf(component, field) }
    : undefined;
}

/** The fields of a component that hold references, by their types or by how the project reads them. */
export function declaredReferencesOf(workspace: Workspace, component: Component): EntityReference[] {
  return ownFieldsOf(workspace, component).flatMap(
    (field) => declaredReferenceOf(workspace, component, field) ?? [],
  );
}

/** The references that a file stores in fields whose declarations do not give them away. */
export function storedReferencesIn(workspace: Workspace, tree: ts.SourceFile): EntityReference[] {
  if (
    dialectsAround(workspace, tree).every(
      ({ facts }) => facts.entities === 'ids' && facts.idBits === undefined,
    )
  )
    return [];
  return storesIn(workspace, tree).flatMap(({ component, field: name, value: node }): EntityReference[] => {
    const stored = valueOf(workspace, ts.isSpreadElement(node) ? node.expression : node);
    const [first] = fieldsOf(workspace, component);
    const field = first?.isWhole
      ? first
      : name === undefined
        ? undefined
        : fieldNamed(workspace, component, name);
    // How another package's component stores its fields cannot be seen, nor changed.
    const isOthers = component.isForeign && !component.dialect.facts.hasStringKeys;
    if (!stored || field?.holdsId || isOthers) return [];
    const place = { component, name: name ?? component.name, node };
    if (
      stored.kind === 'entity' &&
      !stored.isId &&
      (field?.bits ?? Infinity) < (stored.dialect.facts.idBits ?? 0)
    )
      return [{ kind: 'narrowId', ...place }];
    const contents = [...contentsOf(workspace, stored.kind === 'query' ? elementsOf(stored) : stored)];
    const kind = contents
      .map(({ value }) => referentOf(value))
      .find((one) => one && (one !== 'component' || name !== undefined));
    const isCopied = field?.value?.kind === 'primitive' && field.bits !== undefined;
    return kind && !isCopied && !(field && declaredReferenceOf(workspace, component, field))
      ? [{ kind, ...place }]
      : [];
  });
}

function elementsOf(query: Value): Value {
  return { kind: 'collection', element: elementOf(query) };
}

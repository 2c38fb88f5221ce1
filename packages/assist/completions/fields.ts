import ts from 'typescript';
import {
  bindingOf,
  declaredName,
  fieldsOf,
  lookUp,
  loopsAround,
  mentionOfComponent,
  valueOf,
  type Component,
  type Loop,
} from '../../model/index.ts';
import { knowledgeOf } from './guarantees.ts';
import { isIdentifierName, type Request } from './request.ts';

// For libraries that keep a field in an array, by entity: `Position.x[eid]`.

interface Subject {
  readonly loop: Loop;
  readonly entity: ts.Node;
  readonly name: string;
}

/** What stands for a loop's entity. Where rows are tuples, that is a part of the pattern. */
function entityOf({ elements: [element], query: { layout } }: Loop): ts.Node | undefined {
  if (!layout) return element;
  const pattern = element && (element as ts.VariableDeclaration).name;
  return pattern && ts.isArrayBindingPattern(pattern) ? pattern.elements[Number(layout.entity)] : undefined;
}

/** The entities of the loops around a place, innermost first, each by the name that the code gives it. */
function subjectsAt({ workspace }: Request, place: ts.Node): Subject[] {
  return loopsAround(workspace, place).flatMap((loop) => {
    const element = entityOf(loop);
    if (!element || !loop.query.dialect.phrasebook.fieldAccess) return [];
    const entity = (ts.isElementAccessExpression(element) && bindingOf(element)) || element;
    const name = declaredName(entity);
    if (name === undefined)
      return entity === element && ts.isExpression(element)
        ? [{ loop, entity, name: element.getText() }]
        : [];
    return lookUp(place, name) === entity ? [{ loop, entity, name }] : [];
  });
}

/** What can follow the component's name: `.x[eid]`, `.y[eid]`. */
function accessesOf({ workspace }: Request, component: Component, { loop, name: entity }: Subject): string[] {
  const phrasebook = loop.query.dialect.phrasebook;
  if (component.isForeign && loop.query.dialect.facts.builtIns)
    return [phrasebook.fieldAccess!(undefined, entity, component) ?? []].flat();
  return fieldsOf(workspace, component)
    .filter(({ name, isStatic }) => !isStatic && isIdentifierName(name))
    .flatMap(
      ({ name, isWhole }) => phrasebook.fieldAccess!(isWhole ? undefined : name, entity, component) ?? [],
    );
}

/** Where an expression can start: the fields that the loop's entity certainly has. */
export function offerFields(request: Request, place: ts.Node): void {
  for (const subject of subjectsAt(request, place)) {
    for (const { component, ...words } of knowledgeOf(request, subject.entity, place).guaranteed) {
      const mention = mentionOfComponent(request.workspace, place, component);
      for (const access of mention ? accessesOf(request, component, subject) : [])
        request.add({ label: mention!.text + access, kind: 'field', edits: mention!.edits, ...words });
    }
  }
}

/** After `Position.`: its fields with the loop's entity. */
export function offerFieldsOf(request: Request, { expression, end }: ts.PropertyAccessExpression): void {
  const value = valueOf(request.workspace, expression);
  const isIndexed = end === request.cursor.end && expression.getSourceFile().text[end] === '[';
  if (value?.kind !== 'component' || isIndexed) return;
  for (const subject of subjectsAt(request, expression)) {
    const { guaranteed } = knowledgeOf(request, subject.entity, expression);
    const { detail, documentation } =
      guaranteed.find(({ component }) => component.id === value.component.id) ?? {};
    for (const access of detail ? accessesOf(request, value.component, subject) : []) {
      if (access.startsWith('.'))
        request.add({
          label: access.slice(1),
          kind: 'field',
          detail: detail!,
          documentation: documentation!,
        });
    }
  }
}

/** In `Position.x[…]`: the loops' entities that have the component. */
export function offerIndexes(request: Request, { expression }: ts.ElementAccessExpression): boolean {
  const value = valueOf(request.workspace, expression);
  if (value?.kind !== 'column' && value?.kind !== 'component') return false;
  for (const { entity, name, loop } of subjectsAt(request, expression)) {
    const { guaranteed } = knowledgeOf(request, entity, expression);
    if (!guaranteed.some(({ component }) => component.id === value.component.id)) continue;
    const label =
      /\[(.*)\]$/.exec(loop.query.dialect.phrasebook.fieldAccess!('field', name) ?? '')?.[1] ?? name;
    request.add({
      label,
      kind: 'field',
      detail: `has ${value.component.name}`,
      isKnownToTypeScript: isIdentifierName(label),
    });
  }
  return true;
}

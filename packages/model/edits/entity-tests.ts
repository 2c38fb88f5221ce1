import ts from 'typescript';
import { dialectOfModule } from '../dialects/handed.ts';
import { operationAt } from '../ecs/operations.ts';
import { directoryOf } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import { matchesCode, textIndexOf } from '../files/text-index.ts';
import { versionAt } from '../files/versions.ts';
import type { Workspace } from '../files/workspace.ts';
import { spellingOfLibrary } from '../names/library-spellings.ts';
import { declarationOf } from '../names/scopes.ts';
import { accessOn, callTaking, isCall, pathOf, unwrap, wrapped } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import type { Component, Dialect, Value } from '../vocabulary/values.ts';
import { mentionForUse } from './components.ts';
import type { Edit } from './edit.ts';
import { canImport, mentionOfExport, type Mention } from './imports.ts';
import { isRepeatable, meansTheSameAt, plainMention } from './reuse.ts';
import { mentionOfWorld } from './worlds.ts';

/** What a guard is to ask before `use`: whether the entity has the component or, with none, whether it is alive. */
export interface EntityQuestion {
  readonly dialect: Dialect;
  readonly use: ts.Node;
  readonly entity: ts.Node;
  readonly component?: Component;
}

/** A condition in both senses, with the imports that it needs. */
export interface EntityTest {
  readonly holds: string;
  readonly fails: string;
  readonly edits: readonly Edit[];
}

function negated(condition: string): string {
  if (condition.endsWith(' !== undefined')) return condition.replace(/!(== undefined)$/, '=$1');
  return condition.startsWith('!') ? condition.slice(1) : `!${condition}`;
}

/** The entity itself, where code names it by its id: `entity` for `entity.index`. */
function entityBehind(workspace: Workspace, node: ts.Node): ts.Node {
  const inner = unwrap(node);
  const value = valueOf(workspace, inner);
  const isId = value?.kind === 'entity' && value.isId && ts.isPropertyAccessExpression(inner);
  return isId && valueOf(workspace, inner.expression)?.kind === 'entity' ? inner.expression : node;
}

/** Whether nothing in this use shows that there is an entity at all, and its variable may hold none. */
function mayBeAbsent(workspace: Workspace, entity: ts.Node): boolean {
  const access = accessOn(entity);
  if (access) return access.questionDotToken !== undefined;
  const taker = callTaking(entity);
  const declaration = ts.isIdentifier(entity) ? declarationOf(entity) : undefined;
  if (!declaration || (taker && operationAt(workspace, taker))) return false;
  const { type, questionToken, initializer } = declaration as ts.ParameterDeclaration;
  if (type ?? questionToken) return !type || !!questionToken || ts.isUnionTypeNode(type);
  return initializer !== undefined && (isCall(initializer) || ts.isPropertyAccessExpression(initializer));
}

/** `e!` for the `e` of `e!.add(…)`: the test needs what the use has told the compiler. */
function spellingOf(entity: ts.Node): string {
  const outer = wrapped(entity) as ts.Expression;
  return ts.isLeftHandSideExpression(outer) ? outer.getText() : `(${outer.getText()})`;
}

/** Whether a test with this template can be asked of the value: a row has keys, and a bare id no methods. */
function suits(template: string, value: Value | undefined, { facts }: Dialect): boolean {
  if (value?.kind === 'row') return template.includes('{key}');
  if (facts.hasKeyedTerms) return false;
  const isBareId = value?.kind === 'entity' && value.isId === true;
  return !isBareId || (facts.entities === 'ids' && !template.includes('{entity}.'));
}

/** Whether an entity is one that has left its query. It may be gone, and then has no component at all. */
export function hasLeftQuery(value: Value | undefined): boolean {
  return (value?.kind === 'entity' || value?.kind === 'row') && value.from?.phase === 'removed';
}

/** A project that gets its library through another package may be unable to import it itself. */
function importsLibrary(workspace: Workspace, place: ts.Node, specifier: string): boolean {
  if (spellingOfLibrary(workspace, pathOf(place), specifier) !== undefined) return true;
  const index = textIndexOf(workspace, projectRootOf(workspace, pathOf(place)));
  const evidence = dialectOfModule(workspace, specifier)?.evidence;
  return (
    !!evidence && (index.matchingCode(evidence).size > 0 || matchesCode(evidence, place.getSourceFile().text))
  );
}

/** The dialect's test, in words that can stand just before `place`. */
export function testAt(
  workspace: Workspace,
  place: ts.Node,
  question: EntityQuestion,
): EntityTest | undefined {
  const { dialect, use, component } = question;
  const entity = entityBehind(workspace, question.entity);
  if (!isRepeatable(entity) || !meansTheSameAt(place, entity)) return undefined;
  const value = valueOf(workspace, entity);
  if (component && hasLeftQuery(value)) return undefined;
  const view = value?.kind === 'entity' || value?.kind === 'row' ? value.from?.view : undefined;
  const [library] = dialect.modules;
  const version =
    library === undefined ? undefined : versionAt(workspace, directoryOf(pathOf(place)), library);
  const phrase = dialect.phrasebook.tests?.[component ? 'has' : 'alive'];
  const template =
    typeof phrase === 'function'
      ? phrase({ workspace, version, entity, view: view?.node, component })
      : phrase;
  if (template === undefined || !suits(template, value, dialect)) return undefined;
  const isOptional = mayBeAbsent(workspace, wrapped(entity));
  if (isOptional && !template.includes('{entity}.')) return undefined;

  const mentionOfPart = (part: string): Mention | undefined => {
    const [name, specifier] = part.split(' from ');
    if (specifier !== undefined)
      return importsLibrary(workspace, place, specifier)
        ? mentionOfExport(workspace, place, { specifier, name: name! })
        : undefined;
    if (part === 'entity') return plainMention(spellingOf(entity) + (isOptional ? '?' : ''));
    if (part === 'world') return mentionOfWorld(workspace, place, dialect, entity, view);
    if (part === 'component') return mentionForUse(workspace, place, component!, use);
    const key =
      value?.kind === 'row'
        ? view?.terms.find((term) => term.component.id === component!.id)?.key
        : component!.name;
    return key !== undefined && /^[A-Za-z_$][\w$]*$/.test(key) ? plainMention(key) : undefined;
  };
  const parts = template
    .split(/\{([^}]+)\}/)
    .map((part, index) => (index % 2 === 0 ? plainMention(part) : mentionOfPart(part)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  // A name that stands twice is imported once.
  const edits = [...new Map(parts.map((part) => [part.text, part.edits])).values()].flat();
  if (edits.length > 0 && !canImport(place.getSourceFile())) return undefined;
  const holds = parts.map((part) => part.text).join('');
  return { holds, fails: negated(holds), edits };
}

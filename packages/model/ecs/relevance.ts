import ts from 'typescript';
import { configAt } from '../config/load.ts';
import { dialectsAt } from '../dialects/in-use.ts';
import { memoized, memoizedByNode, type Question } from '../files/memo.ts';
import { stemOf } from '../files/paths.ts';
import { projectRootOf } from '../files/project.ts';
import { textIndexOf } from '../files/text-index.ts';
import type { Workspace } from '../files/workspace.ts';
import { libraryImportOf } from '../names/libraries.ts';
import { usesLibrary } from '../names/library-users.ts';
import { resolveModule } from '../names/modules.ts';
import { specifiersOf } from '../names/requests.ts';
import { declarationOf } from '../names/scopes.ts';
import { pathOf, textOf } from '../syntax/nodes.ts';
import { isInKindFolder } from './namespaces.ts';

// Much of a real project is user interface and tooling. Its text and imports show that, without parsing it.

const PASSES_ON = /\bexport\s+(?:type\s+)?(?:\*|\{[^}]*\}\s*from\b)|\b__exportStar\b/;
const PLAIN_ENGINE = /\bworld\b|ystem\b(?<=\b(?:class|function|const|let|var)\s+\w+)/;

/** Imports through which ECS values are looked for. A barrel at the last step counts as a find. */
const MAX_IMPORT_STEPS = 4;

function reachesLibraryWithin(steps: number): Question<string, boolean> {
  const further = steps > 0 ? reachesLibraryWithin(steps - 1) : undefined;
  return memoized((workspace, path: string): boolean => {
    const specifiers = specifiersOf(workspace, path);
    if (usesLibrary(workspace, path)) return true;
    if (!further) return PASSES_ON.test(workspace.text(path) ?? '');
    return specifiers.some((specifier) => {
      const imported = resolveModule(workspace, path, specifier);
      return imported !== undefined && further(workspace, imported);
    });
  }, true);
}

const reachesLibrary = reachesLibraryWithin(MAX_IMPORT_STEPS);

/** An implementor imports nothing, by design. */
function mayHoldImplementor(workspace: Workspace, path: string): boolean {
  const index = textIndexOf(workspace, projectRootOf(workspace, path));
  const hasImplementors = dialectsAt(workspace, path).some(
    ({ implementorEvidence }) => implementorEvidence && index.matching(implementorEvidence).size > 0,
  );
  return hasImplementors && /\bclass\b|\b[gs]et\s+\w+\s*\(/.test(workspace.text(path) ?? '');
}

const MAY_PAUSE = /\b(?:await|yield|then|setTimeout|setInterval|requestAnimationFrame)\b/;

function isImportedByEcsCode(workspace: Workspace, path: string): boolean {
  const word = /[A-Za-z_$][\w$]*/.exec(stemOf(path))?.[0];
  if (!word) return false;
  const importsIt = (other: string): boolean =>
    specifiersOf(workspace, other).some((specifier) => resolveModule(workspace, other, specifier) === path);
  return textIndexOf(workspace, projectRootOf(workspace, path))
    .mentioning(word)
    .some(
      (other) =>
        importsIt(other) && (reachesLibrary(workspace, other) || PASSES_ON.test(workspace.text(other) ?? '')),
    );
}

/** An untyped helper needs no import to be handed an entity, and to use it after a pause. */
function mayHoldLateHelper(workspace: Workspace, path: string): boolean {
  const text = workspace.text(path) ?? '';
  if (!MAY_PAUSE.test(text)) return false;
  const methods = dialectsAt(workspace, path).flatMap(({ operations = {} }) =>
    Object.keys(operations).filter((key) => key.startsWith('entity.')),
  );
  return (
    methods.some((key) => text.includes(key.slice('entity'.length))) && isImportedByEcsCode(workspace, path)
  );
}

const EMPTY_TABLE = /\bnew (?:Map|Set)\b(?!\(\[)|= \{\};?$/m;

/** Nor does a table, to be filled with entities. */
function mayHoldTable(workspace: Workspace, path: string): boolean {
  return EMPTY_TABLE.test(workspace.text(path) ?? '') && isImportedByEcsCode(workspace, path);
}

/** False for a file in which the model would find nothing. */
export const mayHoldEcs = memoized((workspace, path: string): boolean => {
  const facts = dialectsAt(workspace, path).map((dialect) => dialect.facts);
  if (facts.length === 0) return false;
  if (
    facts.some(({ hasUnmarkedComponents }) => hasUnmarkedComponents) ||
    configAt(workspace, path).layers?.length
  )
    return true;
  if (mayHoldImplementor(workspace, path)) return true;
  // Any function can be handed to a scheduler, and one that only counts time imports nothing.
  if (facts.some(({ scheduler }) => scheduler) && isImportedByEcsCode(workspace, path)) return true;
  const hasPlainEngines = facts.some((one) => one.hasPlainEngines);
  if (hasPlainEngines && (isInKindFolder(path, 'engines') || PLAIN_ENGINE.test(workspace.text(path) ?? '')))
    return true;
  return (
    reachesLibrary(workspace, path) || mayHoldLateHelper(workspace, path) || mayHoldTable(workspace, path)
  );
}, true);

const mayBringEcs = memoizedByNode((workspace, statement: ts.ImportDeclaration): boolean => {
  const specifier = textOf(statement.moduleSpecifier);
  const path =
    specifier === undefined || libraryImportOf(workspace, pathOf(statement), specifier)
      ? undefined
      : resolveModule(workspace, pathOf(statement), specifier);
  return path === undefined || mayHoldEcs(workspace, path);
}, true);

/** False for a name that is imported from such a file, which then need not be parsed to find that out. */
export function mayNameEcs(workspace: Workspace, name: ts.Node): boolean {
  const declaration = ts.isIdentifier(name) ? declarationOf(name) : undefined;
  const isImport = declaration && (ts.isImportSpecifier(declaration) || ts.isImportClause(declaration));
  const statement = isImport ? ts.findAncestor(declaration, ts.isImportDeclaration) : undefined;
  return !statement || mayBringEcs(workspace, statement);
}

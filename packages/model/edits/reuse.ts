import ts from 'typescript';
import { declarationOf, isReference, lookUp } from '../names/scopes.ts';
import { memberAround } from '../syntax/members.ts';
import { contains, isFunction, isStatic, unwrap } from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import type { Mention } from './imports.ts';

// Copying a piece of the user's code to another place.

/** The identifiers in `node` that refer to something. */
export function referencesIn(node: ts.Node): ts.Identifier[] {
  return within(node, 'identifiers').filter(isReference);
}

/** Whether evaluating an expression once more changes nothing, and gives the same. */
export function isRepeatable(expression: ts.Node): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return isRepeatable(node.expression);
  if (ts.isElementAccessExpression(node))
    return isRepeatable(node.expression) && isRepeatable(node.argumentExpression);
  if (ts.isIdentifier(node)) return isReference(node);
  return ts.isLiteralExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

function mentionsThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword || node.forEachChild(mentionsThis) === true;
}

/** The function or instance field that puts off the running of `node`. Without one, it runs as its file loads. */
export function deferrerOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (outer) => isFunction(outer) || (ts.isPropertyDeclaration(outer) && !isStatic(outer)),
  );
}

/** Whether a declaration of the same file has run by the time that `place` does. */
function isReadyAt(declaration: ts.Node, place: ts.Node): boolean {
  const isHoisted =
    ts.isFunctionDeclaration(declaration) || ts.findAncestor(declaration, ts.isImportDeclaration);
  if (isHoisted || declaration.end <= place.pos) return true;
  return deferrerOf(place) !== deferrerOf(declaration) && !contains(place, declaration);
}

/** Whether `name` at `place` refers to nothing that is yet to be declared. */
export function isDefinedAt(place: ts.Node, name: string): boolean {
  const declaration = lookUp(place, name);
  return !declaration || isReadyAt(declaration, place);
}

/** Whether a copy of `node` that runs just before `place` means what the original does. */
export function meansTheSameAt(place: ts.Node, node: ts.Node): boolean {
  if (place.getSourceFile() !== node.getSourceFile()) return false;
  if (mentionsThis(node) && !hasSameThis(place, node)) return false;
  return referencesIn(node).every(
    (name) => declarationOf(name) === lookUp(place.parent, name.text) && isDefinedAt(place, name.text),
  );
}

function hasSameThis(place: ts.Node, node: ts.Node): boolean {
  const [here, there] = [memberAround(place), memberAround(node)];
  if (!here || !there || here === there) return here === there;
  return ts.isClassElement(here) && here.parent === there.parent && isStatic(here) === isStatic(there);
}

export function plainMention(text: string): Mention {
  return { text, edits: [] };
}

/** The text of `node`, if it can stand at `place` too. */
export function copyAt(place: ts.Node, node: ts.Node): Mention | undefined {
  return isRepeatable(node) && meansTheSameAt(place, node) ? plainMention(node.getText()) : undefined;
}

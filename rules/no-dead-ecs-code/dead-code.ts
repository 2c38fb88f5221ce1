import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  contains,
  eachUsageOf,
  entryOf,
  exportedNamesOf,
  hasUnseenUsers,
  isInType,
  isLibrary,
  isTestFile,
  lastName,
  libraryCallAt,
  mentionsOfComponent,
  pathOf,
  referencesTo,
  searchableDeclarationOf,
  some,
  wrapped,
  type Component,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';

/** `new MoveEngine()`, with nothing done to the result. */
function isDiscarded(usage: ts.Node): boolean {
  const made = callOf(usage);
  if (!made || !ts.isNewExpression(made) || made.arguments?.length) return false;
  const variable = bindingOf(made);
  if (!variable) return ts.isExpressionStatement(made.parent);
  return (
    ts.isVariableDeclaration(variable) &&
    referencesTo(variable).length === 0 &&
    exportedNamesOf(variable).length === 0
  );
}

/** Whether nothing but tests could ever run the engine. */
export function isNeverRegistered(workspace: Workspace, { node, isBase, dialect }: Engine): boolean {
  // A function can be wrapped in a call that marks it, or be called at once.
  const declaration = searchableDeclarationOf(
    ts.isExpression(node) ? (callTaking(node) ?? callOf(node) ?? node) : node,
  );
  // A decorator can register the class that it is on.
  if (!declaration || isBase || (ts.canHaveDecorators(node) && ts.getDecorators(node))) return false;
  const mayRegister = (usage: ts.Node): boolean =>
    !isTestFile(workspace, pathOf(usage)) &&
    !isInType(usage) &&
    !contains(declaration, usage) &&
    !isGivenStatics(usage) &&
    (dialect.facts.hasPlainEngines || !isDiscarded(usage));
  return !some(eachUsageOf(workspace, declaration), mayRegister) && !hasUnseenUsers(workspace, declaration);
}

/** `MoveSystem.queries = …` is a part of the declaration. */
function isGivenStatics(usage: ts.Node): boolean {
  const member = accessOn(usage);
  return member !== undefined && assignmentTo(member) !== undefined;
}

/** Whether nothing at all mentions a component, an event or a singleton. */
export function isNeverUsed(workspace: Workspace, component: Component): boolean {
  const { node } = component;
  const isKey = ts.isPropertySignature(node);
  const declaration = isKey ? node : searchableDeclarationOf(node);
  if (!declaration) return false;
  const isUse = (mention: ts.Node): boolean => !contains(declaration, mention) && !isGivenStatics(mention);
  if (some(mentionsOfComponent(workspace, component), isUse)) return false;
  return isKey ? !isLibrary(workspace, pathOf(node)) : !hasUnseenUsers(workspace, declaration);
}

type End = 'send' | 'handle';

/** The ends of an event that one mention stands for. One that is not understood may be either. */
function endsAt(workspace: Workspace, usage: ts.Node): readonly End[] {
  if (isInType(usage) || isTestFile(workspace, pathOf(usage))) return [];
  const taker = callTaking(usage);
  const call = taker && libraryCallAt(workspace, taker);
  const grant = call && entryOf(call.dialect.grants, call.name);
  if (grant) return [grant === 'handle' ? 'handle' : 'send'];
  // In a sequence, the step that comes after another is sent by it, and the earlier one has a follower.
  const inner = ts.findAncestor(
    wrapped(usage),
    ({ parent }) =>
      !ts.isArrayLiteralExpression(parent) &&
      !ts.isObjectLiteralExpression(parent) &&
      !ts.isPropertyAssignment(parent),
  )!;
  const link = callTaking(inner);
  if (!link || lastName(link.expression) !== 'after') return ['send', 'handle'];
  return [link.arguments?.[0] === inner ? 'handle' : 'send'];
}

/** The end that an event lacks, if it has just one. */
export function missingEndOf(workspace: Workspace, { node, kind }: Component): End | undefined {
  const declaration = kind === 'event' ? searchableDeclarationOf(node) : undefined;
  if (!declaration) return undefined;
  const missing = new Set<End>(['send', 'handle']);
  for (const usage of eachUsageOf(workspace, declaration)) {
    for (const end of endsAt(workspace, usage)) missing.delete(end);
    if (missing.size === 0) return undefined;
  }
  return missing.size === 1 && !hasUnseenUsers(workspace, declaration) ? [...missing][0] : undefined;
}

import ts from 'typescript';
import { libraryCallAt, mayBeLibraryCall } from '../../ecs/library-calls.ts';
import { entryIn } from '../../files/lists.ts';
import { memoized } from '../../files/memo.ts';
import { isTestFile, projectRootOf } from '../../files/project.ts';
import type { Workspace } from '../../files/workspace.ts';
import { referencesTo } from '../../names/scopes.ts';
import {
  accessOn,
  argumentsOf,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  declaredName,
  lastName,
  pathOf,
  wrapped,
} from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { findMember, membersOf } from '../../values/members.ts';
import { hasUsage } from '../../values/usages.ts';
import type { LibraryCall, Use, Value } from '../../vocabulary/values.ts';
import { worldOf } from '../idioms.ts';
import { callsOfExport } from './entry-points.ts';

/** The world is the very object that `createWorld` is given. */
export function worldAroundContext({ workspace, dialect, args }: LibraryCall): Value {
  const context = args.map((one) => valueOf(workspace, one)).find((one) => one?.kind === 'object');
  return worldOf(dialect, context);
}

/** An untyped parameter is a world, whatever its name, if it is queried. */
export function worldByUse({ workspace, dialect, node, self }: Use): Value | undefined {
  if (self || !ts.isParameter(node)) return undefined;
  const isQueried = referencesTo(node).some((reference) => {
    const call = callTaking(reference);
    const isFirst = call && argumentsOf(call)[0] === wrapped(reference) && mayBeLibraryCall(workspace, call);
    const resolved = isFirst ? libraryCallAt(workspace, call) : undefined;
    return resolved?.dialect === dialect && (resolved.name === 'query' || resolved.name === 'query()');
  });
  return isQueried ? worldOf(dialect) : undefined;
}

/** `world.name = …` on the variable that takes the new world. */
function assignedToWorld({ node }: LibraryCall): [string, ts.Node][] {
  const variable = bindingOf(node);
  const references = variable && ts.isVariableDeclaration(variable) ? referencesTo(variable) : [];
  return references.flatMap((reference): [string, ts.Node][] => {
    const access = accessOn(reference);
    const [name, assignment] = access ? [lastName(access), assignmentTo(access)] : [];
    return name !== undefined && assignment ? [[name, assignment.right]] : [];
  });
}

const MAKES_WORLD = /\bcreateWorld\b/;

/** What a project puts on its worlds as it makes them, by name. Its tests may make worlds of their own. */
const contextOfProject = memoized((workspace, root: string): ReadonlyMap<string, readonly ts.Node[]> => {
  const context = new Map<string, ts.Node[]>();
  for (const call of callsOfExport(workspace, root, 'createWorld', MAKES_WORLD)) {
    if (isTestFile(workspace, pathOf(call.node))) continue;
    const given = membersOf(workspace, worldAroundContext(call)).map(
      ({ name, declaration }): [string, ts.Node] => [name, declaration],
    );
    for (const [name, node] of [...given, ...assignedToWorld(call)])
      entryIn(context, name, () => []).push(node);
  }
  return context;
}, new Map());

/** Where the library's guide keeps a world's components. */
const COMPONENTS = 'components';
const LISTS_COMPONENTS = new RegExp(`\\b${COMPONENTS}\\s*[:=]`);

/**
 * An object on a world that came from nobody knows where. It is one of the project's worlds, so
 * if all that have this member agree on it, that is the one. A type cannot say which object it is.
 */
export function contextOnWorld({ workspace, node, self }: Use, name: string): Value | undefined {
  const declared = findMember(workspace, self, name)?.declaration;
  const isOpen = !declared || (name === COMPONENTS && ts.isPropertySignature(declared));
  if (!isOpen || callOf(node) || isTestFile(workspace, pathOf(node))) return undefined;
  const sources = contextOfProject(workspace, projectRootOf(workspace, pathOf(node))).get(name) ?? [];
  const [first, ...others] = sources.map((source) => valueOf(workspace, source));
  if (first?.kind !== 'object' && first?.kind !== 'module') return undefined;
  return others.every((other) => other?.kind === first.kind && other.node === first.node) ? first : undefined;
}

/** The `components` in `createWorld({ components })`, or a variable that is given there. */
function isListOfWorld(workspace: Workspace, list: ts.Node | undefined): boolean {
  if (!list || declaredName(list) !== COMPONENTS) return false;
  if (ts.isVariableDeclaration(list))
    return hasUsage(
      workspace,
      list,
      (usage) => isListOfWorld(workspace, propertyHolding(usage)),
      MAKES_WORLD,
    );
  const call = callTaking(list.parent);
  return call !== undefined && libraryCallAt(workspace, call)?.name === 'createWorld';
}

function propertyHolding(expression: ts.Node): ts.Node | undefined {
  const { parent } = wrapped(expression);
  return ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent) ? parent : undefined;
}

/** Whether a property stands among a world's components, or a variable is named there. */
export function isListedOnWorld(workspace: Workspace, node: ts.Node): boolean {
  const isInList = (property: ts.Node | undefined): boolean =>
    property !== undefined && isListOfWorld(workspace, bindingOf(property.parent));
  return ts.isVariableDeclaration(node)
    ? hasUsage(workspace, node, (usage) => isInList(propertyHolding(usage)), LISTS_COMPONENTS)
    : isInList(node);
}

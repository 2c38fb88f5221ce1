import ts from 'typescript';
import {
  calleeOf,
  callOf,
  callTaking,
  engineAround,
  engineAt,
  engineOfValue,
  enginesIn,
  hasUsage,
  isCall,
  isFunction,
  isListedRoot,
  isNamedService,
  isReference,
  mayNameEcs,
  nameOf,
  ownCodeOf,
  OWNER_OF_ENGINES,
  pathOf,
  valueOf,
  within,
  worksOnEntities,
  worldsMadeIn,
  type Engine,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { acquisitionsOf, type Acquisition } from './acquisitions.ts';

/** A place where an engine or a service comes to know an engine. Later uses of what it got are not links. */
export interface EngineLink extends Acquisition {
  readonly owner: string;
  readonly isService: boolean;
}

/** A frame that only hands its turn on adapts another engine to the scheduler. */
function onlyHandsOn(workspace: Workspace, { body }: FunctionNode): boolean {
  const [first, ...rest] = body && ts.isBlock(body) ? body.statements : [];
  const returnsWorld = (statement: ts.Statement): boolean =>
    ts.isReturnStatement(statement) &&
    statement.expression !== undefined &&
    valueOf(workspace, statement.expression)?.kind === 'world';
  const work =
    first && (ts.isExpressionStatement(first) || ts.isReturnStatement(first)) ? first.expression : body;
  const callee = work && isCall(work) && rest.every(returnsWorld) ? calleeOf(workspace, work) : undefined;
  return callee !== undefined && (engineAround(workspace, callee)?.frames.includes(callee) ?? false);
}

function isAdapter(workspace: Workspace, { node, frames }: Engine): boolean {
  return isFunction(node) && frames.length > 0 && frames.every((frame) => onlyHandsOn(workspace, frame));
}

/** A scheduler runs several engines and does no work of its own; a composition root makes the world. */
function isInCharge(
  workspace: Workspace,
  owner: ts.Node,
  found: readonly Acquisition[],
  maySchedule: boolean,
): boolean {
  if (worldsMadeIn(workspace, owner).length > 0) return true;

  const run = found.filter(({ kind }) => kind === 'calls' || kind === 'constructs');
  return maySchedule && !worksOnEntities(workspace, owner) && new Set(run.map(({ other }) => other)).size > 1;
}

/** Whether some engine's constructor takes an instance of the class. */
function isGivenToEngine(workspace: Workspace, node: ts.ClassLikeDeclaration): boolean {
  return hasUsage(workspace, node, (usage) => {
    const made = callOf(usage);
    const taker = made && callTaking(made);
    if (taker)
      return ts.isNewExpression(taker) && engineOfValue(workspace, valueOf(workspace, taker)) !== undefined;
    const parameter = usage.parent.parent;
    return (
      ts.isParameter(parameter) &&
      ts.isConstructorDeclaration(parameter.parent) &&
      engineAt(workspace, parameter.parent.parent) !== undefined
    );
  });
}

function isService(workspace: Workspace, node: ts.ClassLikeDeclaration): boolean {
  if (valueOf(workspace, node)?.kind !== 'class' || engineAt(workspace, node)) return false;
  if (isNamedService(node)) return true;
  // Searching the project for a class's users is dear, and idle unless it names an engine.
  const namesEngine = (name: ts.MemberName): boolean =>
    /^[A-Z]/.test(name.text) &&
    isReference(name) &&
    mayNameEcs(workspace, name) &&
    engineOfValue(workspace, valueOf(workspace, name))?.isBase === false;
  return (
    !OWNER_OF_ENGINES.test(nameOf(node)) &&
    within(node, 'identifiers').some(namesEngine) &&
    isGivenToEngine(workspace, node)
  );
}

function linksOfService(workspace: Workspace, node: ts.ClassLikeDeclaration): EngineLink[] {
  const found = isService(workspace, node) ? acquisitionsOf(workspace, node, [node]) : [];
  if (found.length === 0 || isInCharge(workspace, node, found, true)) return [];
  return found.map((one) => ({ ...one, owner: nameOf(node), isService: true }));
}

/** The links from the engines and services of a file to other engines. */
export function engineLinksIn(workspace: Workspace, tree: ts.SourceFile): EngineLink[] {
  if (isListedRoot(workspace, pathOf(tree))) return [];
  const ofEngines = enginesIn(workspace, tree).flatMap((engine) => {
    const found = acquisitionsOf(workspace, engine.node, ownCodeOf(workspace, engine));
    const isExempt =
      found.length > 0 &&
      (isAdapter(workspace, engine) ||
        isInCharge(workspace, engine.node, found, engine.dialect.facts.hasPlainEngines));
    return isExempt ? [] : found.map((one) => ({ ...one, owner: engine.name, isService: false }));
  });
  return [...ofEngines, ...within(tree, 'classes').flatMap((node) => linksOfService(workspace, node))];
}

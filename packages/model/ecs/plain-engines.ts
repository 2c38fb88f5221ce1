import ts from 'typescript';
import { dialectsAround } from '../dialects/in-use.ts';
import { stemOf } from '../files/paths.ts';
import { isTestFile } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { declarationFor, exportedNamesOf } from '../names/exports.ts';
import { referencesTo } from '../names/scopes.ts';
import type { FunctionNode } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  contains,
  enclosingFunction,
  idOf,
  isFunction,
  isNullish,
  lastName,
  nameNodeOf,
  pathOf,
  returnedBy,
  textOf,
  unwrap,
  wrapped,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { returnValueOf, valueOf } from '../values/ask.ts';
import { hasUsage } from '../values/usages.ts';
import type { Engine } from '../vocabulary/engine.ts';
import type { Dialect } from '../vocabulary/values.ts';
import { nameOf } from './components.ts';
import { framesOf } from './frames.ts';
import { isInKindFolder } from './namespaces.ts';
import { operationsIn } from './operations.ts';
import { queryUsesIn } from './views.ts';
import { wrapperAt } from './wrappers.ts';

// Engines that are functions or plain objects. Nothing marks them, so they are known by what they do.

const ENGINE_NAME =
  /^(?!(?:get|find|has|is|add|remove|register|unregister|run|start|stop)[A-Z]?System$).*system$/i;
const FRAME_HOOK = /^(?:useFrame|useTick|useAnimationFrame|useTask)$/;

/** The expression that stands for the function: itself, or the call that wraps it or runs it at once. */
function outerFormOf(workspace: Workspace, fn: FunctionNode): { form: ts.Node; isMarked: boolean } {
  const taker = ts.isExpression(fn) ? callTaking(fn) : undefined;
  const isMarked =
    taker !== undefined &&
    (lastName(taker.expression) === 'defineSystem' || wrapperAt(workspace, taker)?.wrapper.does === 'engine');
  return { form: isMarked ? taker : ((ts.isExpression(fn) ? callOf(fn) : undefined) ?? fn), isMarked };
}

function hookedFramesOf(fn: FunctionNode): FunctionNode[] {
  return within(fn, 'calls')
    .filter((call) => FRAME_HOOK.test(lastName(call.expression) ?? '') && enclosingFunction(call) === fn)
    .flatMap((call) => argumentsOf(call).map<ts.Node>(unwrap).filter(isFunction));
}

function returnedFramesOf(workspace: Workspace, fn: FunctionNode, dialect: Dialect): FunctionNode[] {
  const made = returnValueOf(workspace, fn);
  if (made?.kind === 'object' && contains(fn, made.node)) return framesOf(workspace, made.node, dialect);
  return made?.kind === 'function' && isFunction(made.node) && made.node !== fn && contains(fn, made.node)
    ? [made.node]
    : [];
}

/** The function with the private functions of its file that it calls. */
function withSteps(workspace: Workspace, fn: ts.Node): ts.Node[] {
  const steps = within(fn, 'calls').flatMap((call) => {
    const callee = ts.isIdentifier(call.expression) ? valueOf(workspace, call.expression) : undefined;
    if (callee?.kind !== 'function' || pathOf(callee.node) !== pathOf(fn)) return [];
    const declaration = declarationFor(callee.node);
    return exportedNamesOf(declaration).length === 0 && !ENGINE_NAME.test(nameOf(declaration))
      ? [callee.node]
      : [];
  });
  return [fn, ...new Set(steps)];
}

function takesWorld(workspace: Workspace, fn: FunctionNode): boolean {
  const [first] = fn.parameters;
  const parts = first && ts.isObjectBindingPattern(first.name) ? first.name.elements : first ? [first] : [];
  return [...parts].some((part) => valueOf(workspace, part)?.kind === 'world');
}

function returnsNothing(workspace: Workspace, fn: FunctionNode): boolean {
  const isAsync = fn.asteriskToken ?? fn.modifiers?.some((one) => one.kind === ts.SyntaxKind.AsyncKeyword);
  const isEffect = (node: ts.Expression): boolean =>
    ts.isCallExpression(node) && /[eE]ach$/.test(lastName(node.expression) ?? '');
  return (
    !isAsync &&
    returnedBy(fn).every(
      (node) => isNullish(node) || isEffect(node) || valueOf(workspace, node)?.kind === 'world',
    )
  );
}

/** In a list of engines, or one of several like calls in a function that does no work of its own. */
function isScheduling(workspace: Workspace, usage: ts.Node): boolean {
  if (isTestFile(workspace, pathOf(usage))) return false;
  const call = callOf(usage);
  if (!call)
    return (
      ts.isArrayLiteralExpression(wrapped(usage).parent) ||
      /^(?:pipe|add|addSystem|register\w*)$/.test(lastName(callTaking(usage)?.expression ?? usage) ?? '')
    );
  const block = call.parent.parent;
  if (!ts.isExpressionStatement(call.parent) || !ts.isBlock(block)) return false;
  const firstArgument = argumentsOf(call)[0]?.getText();
  const alike = block.statements.filter(
    (one) =>
      ts.isExpressionStatement(one) &&
      ts.isCallExpression(one.expression) &&
      one.expression.arguments[0]?.getText() === firstArgument,
  );
  const caller = enclosingFunction(call);
  const isSetUp =
    caller &&
    /^(?:init|setup|start|create|spawn|reset|load|build|clear|on[A-Z]|handle)/.test(
      textOf(nameNodeOf(caller)) ?? '',
    );
  return alike.length > 1 && !isSetUp && queryUsesIn(workspace, caller ?? block).length === 0;
}

function isNamedAfterFile(name: string, path: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]|system|^create/g, '');
  return plain(name) === plain(stemOf(path));
}

function functionEngineAt(workspace: Workspace, fn: FunctionNode, dialect: Dialect): Engine | undefined {
  const { form, isMarked } = outerFormOf(workspace, fn);
  const declaration = declarationFor(form);
  const isDefault = ts.isExportAssignment(wrapped(form).parent) || (ts.isFunctionDeclaration(fn) && !fn.name);
  if (!isDefault && !ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration))
    return undefined;

  const name = nameOf(form);
  const hooked = hookedFramesOf(fn);
  const isNamed = ENGINE_NAME.test(name);
  const isPlaced = isInKindFolder(pathOf(fn), 'engines');
  const isExported = isDefault || exportedNamesOf(declaration).length > 0;
  const hasWorld = (isNamed || isExported) && takesWorld(workspace, fn);
  if (!isMarked && hooked.length === 0 && !isNamed && !(isExported && (isPlaced || hasWorld)))
    return undefined;
  if (returnValueOf(workspace, fn)?.kind === 'class') return undefined;

  const made = hooked.length > 0 ? hooked : returnedFramesOf(workspace, fn, dialect);
  const code = withSteps(workspace, fn);
  const queries = code.some((part) => queryUsesIn(workspace, part).length > 0);
  const works = (): boolean => queries || code.some((part) => operationsIn(workspace, part).length > 0);
  const callsEngines = (): boolean =>
    within(fn, 'calls').some((call) => ENGINE_NAME.test(lastName(call.expression) ?? ''));
  const runsAsEngine = made.length > 0 || returnsNothing(workspace, fn);

  const isEngine = (): boolean => {
    if (isMarked) return true;
    if (hooked.length > 0) return hooked.some((frame) => queryUsesIn(workspace, frame).length > 0);
    if (isNamed)
      return works() || (runsAsEngine && (hasWorld || (isPlaced && isExported)) && !callsEngines());
    if (fn.parameters.some((parameter) => valueOf(workspace, parameter)?.kind === 'entity')) return false;
    if (!runsAsEngine || !(queries || (isPlaced && hasWorld && works()))) return false;
    if (isPlaced && (hasWorld || fn.parameters.length <= 1) && isNamedAfterFile(name, pathOf(fn)))
      return true;
    return hasUsage(workspace, declaration, (usage) =>
      isScheduling(workspace, made.length > 0 ? (callOf(usage) ?? usage) : usage),
    );
  };
  if (!isEngine() || (!isExported && isStepOfAnother(workspace, declaration))) return undefined;
  const isSetUpOnly = made.length === 0 && /^(?:create|make|init|setup|register)[A-Z]/.test(name);
  const frames = made.length > 0 || isSetUpOnly ? made : [fn];
  return {
    id: idOf(fn),
    name,
    dialect,
    node: fn,
    nameNode: nameNodeOf(form) ?? fn.getFirstToken() ?? fn,
    frames,
    isBase: false,
  };
}

/** A private function that only an engine of the same file calls is a part of that engine. */
function isStepOfAnother(workspace: Workspace, declaration: ts.Node): boolean {
  const callers = referencesTo(declaration).map((reference) =>
    ts.findAncestor(reference, (node) => isFunction(node) && !enclosingFunction(node)),
  );
  const isWorking = (caller: ts.Node | undefined): boolean =>
    caller !== undefined && ENGINE_NAME.test(nameOf(caller)) && queryUsesIn(workspace, caller).length > 0;
  return callers.length > 0 && callers.every(isWorking);
}

export function plainEngineAt(workspace: Workspace, node: ts.Node): Engine | undefined {
  if (enclosingFunction(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node)) return undefined;
  const dialect = dialectsAround(workspace, node).find(({ facts }) => facts.hasPlainEngines);
  if (!dialect) return undefined;
  if (isFunction(node)) return functionEngineAt(workspace, node, dialect);
  const nameNode = nameNodeOf(node);
  if (!ts.isObjectLiteralExpression(node) || !nameNode || !ENGINE_NAME.test(nameOf(node))) return undefined;
  const frames = framesOf(workspace, node, dialect);
  return frames.length > 0
    ? { id: idOf(node), name: nameOf(node), dialect, node, nameNode, frames, isBase: false }
    : undefined;
}

import ts from 'typescript';
import { declareComponent } from '../ecs/components.ts';
import { engineNamedLike, engineOfValue } from '../ecs/engines.ts';
import { operationAt } from '../ecs/operations.ts';
import { wrapperAt } from '../ecs/wrappers.ts';
import { memoizedByNode } from '../files/memo.ts';
import type { Workspace } from '../files/workspace.ts';
import { requiredSpecifier } from '../names/exports.ts';
import { originOf } from '../names/imports.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, contains, lastName, receiverOf } from '../syntax/nodes.ts';
import { returnValueOf, valueOf, valueOfMember } from '../values/ask.ts';
import { valueOfOrigin } from '../values/origins.ts';
import { LOOK_UP } from '../vocabulary/names.ts';
import type { QueryValue, Value } from '../vocabulary/values.ts';
import { instanceOf } from './classes.ts';
import { valueOfCollectionMethod, valueOfGlobalCall } from './collections.ts';
import { valueOfLibraryCall } from './library-values.ts';
import { valueOfLoad } from './loaded-modules.ts';
import { valueOfWrapperCall } from './wrapper-calls.ts';

function valueOfOperation(workspace: Workspace, call: Call): Value | undefined {
  const operation = operationAt(workspace, call);
  if (!operation) return undefined;
  const { kind, entity, dialect, field } = operation;
  if ((kind === 'add' || kind === 'remove') && entity === receiverOf(call)) return valueOf(workspace, entity);
  const component = operation.components[0]?.component;
  if (kind !== 'get' || !component) return undefined;
  const lifetime = dialect.facts.reusesComponentObjects ? 'frame' : undefined;
  const data: Value = { kind: 'data', component, path: [], access: { node: call, entity }, lifetime };
  return field === undefined ? data : valueOfMember(workspace, data, field, call);
}

/** `registry.get(SomeEngine)` or `getSystem('physics')`. */
function lookedUpEngine(workspace: Workspace, call: Call): Value | undefined {
  const [key] = argumentsOf(call);
  const method = lastName(call.expression) ?? '';
  const type = key && LOOK_UP.test(method) ? valueOf(workspace, key) : undefined;
  if (type?.kind === 'class') return engineOfValue(workspace, type) && instanceOf(workspace, type);
  const name = type?.kind === 'primitive' ? type.text : undefined;
  if (!name || !(method.includes('System') || name.endsWith('System'))) return undefined;
  return engineNamedLike(
    workspace,
    name[0]!.toLowerCase() + name.slice(1).replace(/(?:System)?$/, 'System'),
    call,
  );
}

/** A function that gives back the query which it is handed gives each caller its own. */
function queryOfThisCall(workspace: Workspace, call: Call, result: QueryValue): QueryValue {
  const ids = new Set([result.view, ...result.otherViews!].map((view) => view?.id));
  const own = argumentsOf(call)
    .map((argument) => valueOf(workspace, argument))
    .find((value) => value?.kind === 'query' && ids.has(value.view?.id));
  return own?.kind === 'query' ? { ...result, view: own.view, otherViews: own.otherViews } : result;
}

function valueOfOwnCall(
  workspace: Workspace,
  call: Call,
  callee: ts.SignatureDeclaration,
): Value | undefined {
  const result = returnValueOf(workspace, callee);
  if (result?.kind === 'query' && result.otherViews?.length) return queryOfThisCall(workspace, call, result);
  if (result?.kind !== 'component' || !contains(callee, result.component.node)) return result;
  // Each call of a factory makes a component of its own.
  const { dialect, kind, schema } = result.component;
  const isOwnSchema = schema && ts.isObjectLiteralExpression(schema);
  return declareComponent(call, dialect, {
    kind,
    schema: isOwnSchema ? undefined : argumentsOf(call).find(ts.isObjectLiteralExpression),
  });
}

function evaluateCall(workspace: Workspace, call: Call): Value | undefined {
  if (requiredSpecifier(call)) return valueOfOrigin(workspace, originOf(workspace, call), call);
  const callee = valueOf(workspace, call.expression);
  const described = wrapperAt(workspace, call);
  const isDisowned = described?.wrapper.does === 'nothing';
  const special =
    valueOfLoad(workspace, call) ??
    (described && valueOfWrapperCall(workspace, call, described)) ??
    (isDisowned ? undefined : valueOfLibraryCall(workspace, call, callee)) ??
    valueOfOperation(workspace, call) ??
    lookedUpEngine(workspace, call);
  if (special) return special;

  if (callee?.kind === 'foreign') {
    const [first] = argumentsOf(call);
    const made = first && /(?:^|\.)useMemo$/.test(callee.name) && valueOf(workspace, first);
    if (made && made.kind === 'function') return returnValueOf(workspace, made.node);
    const standard = callee.specifier === '' && valueOfGlobalCall(workspace, callee.name, call);
    if (standard) return standard;
  }
  if (ts.isNewExpression(call)) return instanceOf(workspace, callee, true);
  if (callee?.kind === 'function') return valueOfOwnCall(workspace, call, callee.node);

  const receiverNode = receiverOf(call);
  const receiver = receiverNode && valueOf(workspace, receiverNode);
  const method = lastName(call.expression) ?? '';
  if (receiver?.kind === 'function' && method === 'bind') return receiver;
  if (receiver?.kind !== 'collection' && receiver?.kind !== 'query') return undefined;
  return valueOfCollectionMethod(workspace, receiver, method, call);
}

export const valueOfCall = memoizedByNode(evaluateCall, undefined);

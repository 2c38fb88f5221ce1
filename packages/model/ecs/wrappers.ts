import ts from 'typescript';
import type { Wrapper } from '../config/config.ts';
import { configAt } from '../config/load.ts';
import { entryOf } from '../dialects/handed.ts';
import { dialectsAround } from '../dialects/in-use.ts';
import type { Workspace } from '../files/workspace.ts';
import { isForeign } from '../names/imports.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentsOf, declaredName, lastName, pathOf, unwrap } from '../syntax/nodes.ts';
import { valueOf } from '../values/ask.ts';
import { originOfName } from '../values/origins.ts';
import type { Signature } from '../vocabulary/facts.ts';
import type { Dialect, Value } from '../vocabulary/values.ts';
import { declareComponent } from './components.ts';
import { declareView, queryOf, readTerms } from './terms.ts';

// The functions that a project describes under `wrappers` in its config.

/** The name that a function or class was declared with, however it was renamed on the way. */
export function originalNameOf(workspace: Workspace, expression: ts.Node): string | undefined {
  const inner = unwrap(expression);
  const origin = ts.isIdentifier(inner) ? originOfName(workspace, inner) : undefined;
  const name = origin && (isForeign(origin) ? origin.name : declaredName(origin));
  return name === undefined || name === 'default' ? lastName(inner) : name;
}

export function wrapperAt(
  workspace: Workspace,
  call: Call,
): { wrapper: Wrapper; dialect: Dialect } | undefined {
  const { wrappers } = configAt(workspace, pathOf(call));
  const wrapper = wrappers && entryOf(wrappers, originalNameOf(workspace, call.expression) ?? '');
  const [dialect] = wrapper ? dialectsAround(workspace, call) : [];
  return wrapper && dialect && { wrapper, dialect };
}

export function wrapperSignature(
  workspace: Workspace,
  call: Call,
): { dialect: Dialect; signature: Signature } | undefined {
  const found = wrapperAt(workspace, call);
  if (!found) return undefined;
  const { does: kind, entity = 0, component } = found.wrapper;
  if (kind === 'component' || kind === 'engine' || kind === 'query') return undefined;
  const position = entity === 'this' ? 'self' : entity;
  const named =
    kind === 'destroy' || kind === 'alive'
      ? undefined
      : (component ?? (position === 'self' ? 0 : position + 1));
  return {
    dialect: found.dialect,
    signature: {
      kind,
      entity: position,
      component: named,
      whenMissing: kind === 'get' ? 'undefined' : 'harmless',
    },
  };
}

export function valueOfWrapperCall(workspace: Workspace, call: Call): Value | undefined {
  const found = wrapperAt(workspace, call);
  if (!found) return undefined;
  const { wrapper, dialect } = found;
  const args = argumentsOf(call);
  switch (wrapper.does) {
    case 'component':
      return declareComponent(call, dialect, {
        schema: args.find((one) => valueOf(workspace, one)?.kind === 'object'),
      });
    case 'engine':
      return args
        .map((one) => valueOf(workspace, one))
        .find((one) => one?.kind === 'function' || one?.kind === 'object');
    case 'query':
      return queryOf(
        declareView(call, dialect, readTerms({ workspace, dialect }, args.slice(wrapper.component ?? 0))),
        'query',
      );
    default:
      return undefined;
  }
}

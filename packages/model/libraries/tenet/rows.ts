import { foreignComponent } from '../../ecs/components.ts';
import { termKeyed } from '../../ecs/terms.ts';
import { originOf } from '../../names/imports.ts';
import { lookUp } from '../../names/scopes.ts';
import { valueOf } from '../../values/ask.ts';
import { holderOf } from '../../values/members.ts';
import { valueOfOrigin } from '../../values/origins.ts';
import type { Phase } from '../../vocabulary/facts.ts';
import type { Component, Dialect, LibraryCall, Use, Value } from '../../vocabulary/values.ts';

export function querying(phase: Phase): (call: LibraryCall) => Value {
  return ({ workspace, dialect, args }) => {
    const view = args[0] && valueOf(workspace, args[0]);
    return {
      kind: 'query',
      dialect,
      view: view?.kind === 'query' ? view.view : undefined,
      phase,
      form: 'query',
    };
  };
}

export function rowOf(dialect: Dialect, from: Value | undefined, lifetime: 'step' | 'frame'): Value {
  return { kind: 'row', dialect, from: from?.kind === 'query' ? from : undefined, lifetime };
}

/** The component that code means by a key which its view lacks. */
function missingComponent({ workspace, dialect, node }: Use, key: string): Component {
  const name = key.charAt(0).toUpperCase() + key.slice(1);
  const value = valueOfOrigin(workspace, originOf(workspace, lookUp(node, name)), node);
  return value?.kind === 'component' ? value.component : foreignComponent(name, dialect, node);
}

export function memberOfRow(use: Use, name: string): Value | undefined {
  const { self, dialect, node } = use;
  if (self?.kind !== 'row') return undefined;
  if (name === 'id') return { kind: 'entity', dialect, from: self.from };
  const { view, otherViews } = self.from ?? {};
  const isKnown = view?.isComplete && !otherViews && !(name in Object.prototype);
  const component = termKeyed(view, name)?.component ?? (isKnown ? missingComponent(use, name) : undefined);
  return (
    component && {
      kind: 'data',
      component,
      path: [],
      access: { node, entity: holderOf(node) },
      lifetime: self.lifetime,
    }
  );
}

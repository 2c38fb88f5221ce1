import ts from 'typescript';
import { entryOf } from '../../dialects/handed.ts';
import { foreignComponent } from '../../ecs/components.ts';
import { fieldNamed } from '../../ecs/fields.ts';
import { aliasedBy, subjectOf } from '../../ecs/subjects.ts';
import { readTerms } from '../../ecs/terms.ts';
import { expressionsOf } from '../../syntax/members.ts';
import { argumentsOf, enclosingFunction, receiverOf, unwrap } from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import { lineageOf } from '../../values/lineage.ts';
import type { FirstAdd } from '../../vocabulary/misuses.ts';
import { classNodeOf } from '../../vocabulary/value-kinds.ts';
import type { Component, Dialect, LibraryCall } from '../../vocabulary/values.ts';
import { EXCALIBUR_DEPENDENCIES } from './built-ins.ts';

const ACTORS = ['Actor', 'Label', 'ScreenElement', 'Trigger'];
export const COMPONENTS_OF_ACTORS = [
  'Transform',
  'Pointer',
  'Graphics',
  'Motion',
  'Actions',
  'Body',
  'Collider',
].map((name) => `${name}Component`);

/** An object that was made elsewhere may have been filled in, or may be the very one that the entity has. */
function partsOf({ workspace, node, args: [component, force] }: LibraryCall): FirstAdd[] {
  if (!component || (force && force.kind !== ts.SyntaxKind.FalseKeyword)) return [];
  const subject = subjectOf(workspace, component);
  const made = aliasedBy(subject) ?? subject;
  if (!ts.isNewExpression(made) || enclosingFunction(made) !== enclosingFunction(node)) return [];
  const isBare = made === unwrap(component) && argumentsOf(made).length === 0;
  return [
    {
      mention: made === unwrap(component) ? made.expression : component,
      values: isBare ? undefined : component,
      overwrite: `${node.expression.getText()}(${component.getText()}, true)`,
    },
  ];
}

function broughtBy(call: LibraryCall, component: Component): Component[] {
  const { workspace, dialect, node } = call;
  if (component.isForeign)
    return (entryOf(EXCALIBUR_DEPENDENCIES, component.name) ?? []).map((name) =>
      foreignComponent(name, dialect, node),
    );
  const listed = fieldNamed(workspace, component, 'dependencies');
  const lists = listed && !listed.isStatic ? expressionsOf(listed) : [];
  return lists.length === 1 ? readTerms(call, lists).terms.map((term) => term.component) : [];
}

function builtInsAt({ workspace, node }: LibraryCall): readonly string[] {
  const receiver = receiverOf(node);
  const subject = receiver && subjectOf(workspace, receiver);
  if (!subject) return [];
  const made = aliasedBy(subject) ?? subject;
  const self = made.kind === ts.SyntaxKind.ThisKeyword ? valueOf(workspace, made) : undefined;
  const own = self?.kind === 'entity' && self.type?.kind === 'instance' ? self.type.of : undefined;
  const type = ts.isNewExpression(made) ? valueOf(workspace, made.expression) : own;
  const declared = classNodeOf(type);
  const base = declared ? lineageOf(workspace, declared).base : type;
  return base?.kind === 'library' && ACTORS.includes(base.name) ? COMPONENTS_OF_ACTORS : [];
}

export const excaliburMisuses: Dialect['misuses'] = {
  secondAdds: {
    outcome: 'ignored',
    cure: 'Change the one that it has, or pass `true` to replace that.',
    partsOf,
    broughtBy,
    builtInsAt,
    removers: ['removeComponent', 'clearComponents'],
    removesAtOnceWith: 'true',
  },
  mixups: {
    formFor: (_use, place) => (place === 'add' ? 'instance' : place === 'remove' ? undefined : 'type'),
  },
};

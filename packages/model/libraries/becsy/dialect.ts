import ts from 'typescript';
import {
  asQuery,
  declareView,
  joinTerms,
  queryOf,
  readTerms,
  UNKNOWN_TERMS,
  withPresence,
} from '../../ecs/terms.ts';
import type { Member } from '../../syntax/members.ts';
import { isFunction, lastName, returnedBy, unwrap } from '../../syntax/nodes.ts';
import { valueOf, valueOfMember } from '../../values/ask.ts';
import type { ClassRole, Presence, Signature } from '../../vocabulary/facts.ts';
import type { Dialect, LibraryCall, Lineage, Storage, Terms, Use, Value } from '../../vocabulary/values.ts';
import {
  anEntity,
  aQuery,
  importOf,
  isUsedAs,
  newEntity,
  newWorld,
  roleByBase,
  someEntities,
  worldType,
} from '../idioms.ts';
import { becsyPhrasebook } from './phrasebook.ts';
import { seesRemovedData } from './removed-data.ts';
import { becsyScaffolds } from './scaffolds.ts';

const CLAUSES: Readonly<Record<string, Presence>> = {
  with: 'required',
  withAny: 'anyOf',
  without: 'excluded',
  using: 'granted',
};

/** The clauses of `q.current.with(A).read.and.using(B).write`. An access word covers the clause before it. */
function clausesOf(call: LibraryCall, chain: ts.Node): Terms[] {
  const clauses: Terms[] = [];
  let access: 'read' | 'write' | undefined;
  for (let link = unwrap(chain); !ts.isIdentifier(link); link = unwrap(link.expression)) {
    if (!ts.isCallExpression(link) && !ts.isPropertyAccessExpression(link)) return [UNKNOWN_TERMS];
    const word = lastName(ts.isCallExpression(link) ? link.expression : link) ?? '';
    if (word === 'write' || word === 'update' || word === 'create') access = 'write';
    else if (word === 'read') access ??= 'read';
    if (!ts.isCallExpression(link) || !Object.hasOwn(CLAUSES, word)) continue;
    const { terms, isComplete } = withPresence(readTerms(call, link.arguments), CLAUSES[word]!);
    clauses.unshift({ terms: terms.map((term) => ({ ...term, access })), isComplete });
    access = undefined;
  }
  return clauses;
}

function query(call: LibraryCall): Value {
  const builder = call.args[0] && unwrap(call.args[0]);
  const body = builder && isFunction(builder) ? builder.body : undefined;
  const statements =
    body && ts.isBlock(body)
      ? body.statements.filter(ts.isExpressionStatement).map((one) => one.expression)
      : [];
  const chains = builder && isFunction(builder) ? [...statements, ...returnedBy(builder)] : [];
  const clauses = chains.length > 0 ? chains.flatMap((chain) => clausesOf(call, chain)) : [UNKNOWN_TERMS];
  return queryOf(declareView(call.node, call.dialect, joinTerms(clauses)), 'query');
}

/** The library's decorators on a node, by their dotted names. */
function decoratorsOf({ workspace, dialect }: Use, node: ts.Node): { name: string; text: string }[] {
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || []).flatMap(({ expression }) => {
    const value = valueOf(workspace, ts.isCallExpression(expression) ? expression.expression : expression);
    return value?.kind === 'library' && value.dialect === dialect
      ? [{ name: value.name, text: expression.getText() }]
      : [];
  });
}

const MENTIONS_TERMS = /\.(?:with|withAny|without|using|createEntity)\(/;

function roleOf(use: Use<ts.ClassLikeDeclaration>, lineage: Lineage): ClassRole | undefined {
  if (lineage.base) return roleByBase(lineage, { System: 'engine' });
  const isMarked = lineage.classes.some((node) =>
    [node, ...node.members].some((one) =>
      decoratorsOf(use, one).some(({ name }) => /^(?:field|component)\b/.test(name)),
    ),
  );
  const isTerm = (): boolean =>
    isUsedAs(
      use.workspace,
      use.node,
      MENTIONS_TERMS,
      ({ name = '' }) => Object.hasOwn(CLAUSES, name) || name === 'createEntity',
    );
  return isMarked || isTerm() ? 'component' : undefined;
}

/** A ref is typed as an entity, but the library stores its id and clears it when the entity goes. */
function storageOf(use: Use, member: Member): Storage | undefined {
  const { workspace, dialect, node } = use;
  const schema = valueOfMember(
    workspace,
    { kind: 'class', node: node as ts.ClassLikeDeclaration },
    'schema',
    node,
  );
  const listed =
    schema?.kind === 'object'
      ? schema.node.properties.find((one) => one.name?.getText() === member.name)
      : undefined;
  const text = [...decoratorsOf(use, member.declaration).map((one) => one.text), listed?.getText()].join(' ');
  if (/\.backrefs\b/.test(text)) return { value: someEntities(use), holdsId: true };
  return /\.ref\b/.test(text) ? { value: anEntity(dialect), holdsId: true } : undefined;
}

const onAll = (kind: Signature['kind']): Signature => ({
  kind,
  entity: 'self',
  component: 0,
  isVariadic: true,
});

export const becsy: Dialect = {
  name: 'becsy',
  modules: ['@lastolivegames/becsy'],
  evidence: importOf('@lastolivegames/becsy'),
  facts: {
    entities: 'objects',
    hasUnmarkedComponents: true,
    deadEntitiesAreUnsafe: true,
    failsAfterDestroy: ['get', 'add', 'remove', 'destroy'],
    aliveProperties: { alive: {} },
    removedListsLoseData: true,
    reusesComponentObjects: true,
    componentHooks: ['schema', 'options', 'validate'],
    hasPlainEngines: false,
    frameMethods: ['execute'],
    lifecycle: ['prepare', 'initialize', 'finalize'],
  },
  calls: {
    'System.query': query,
    'System.createEntity': newEntity,
    'world.createEntity': newEntity,
    'World.create': newWorld,
    'entity.hold': newEntity,
  },
  properties: {
    'query.current': asQuery({ form: 'copy' }),
    'query.added': asQuery({ form: 'copy', phase: 'added' }),
    'query.changed': asQuery({ form: 'copy', phase: 'changed' }),
    'query.addedOrChanged': asQuery({ form: 'copy', phase: 'changed' }),
    'query.removed': asQuery({ form: 'copy', phase: 'removed' }),
    'query.changedOrRemoved': asQuery({ form: 'copy', phase: 'removed' }),
    'query.addedChangedOrRemoved': asQuery({ form: 'copy', phase: 'removed' }),
  },
  types: { World: worldType, Entity: anEntity, Query: aQuery },
  operations: {
    'entity.read': (call) => ({
      kind: 'get',
      entity: 'self',
      component: 0,
      whenMissing: 'fault',
      readsRemoved: seesRemovedData(call),
    }),
    'entity.write': { kind: 'get', entity: 'self', component: 0, whenMissing: 'fault', isMutable: true },
    'entity.has': onAll('has'),
    'entity.hasAllOf': onAll('has'),
    'entity.add': { kind: 'add', entity: 'self', component: 0, values: 1 },
    'entity.addAll': onAll('add'),
    'entity.remove': onAll('remove'),
    'entity.removeAll': onAll('remove'),
    'entity.delete': { kind: 'destroy', entity: 'self' },
    'co.scope': { kind: 'tie', entity: 0 },
  },
  roleOf,
  storageOf,
  phrasebook: becsyPhrasebook,
  scaffolds: becsyScaffolds,
};

import ts from 'typescript';
import {
  entryOf,
  fieldsOf,
  libraryCallAt,
  lineageOf,
  loopsAround,
  loopsIn,
  mayBeLibraryCall,
  membersIn,
  ownCodeOf,
  readTerms,
  valueOf,
  within,
  type Component,
  type Engine,
  type Parallelism,
  type ResolvedCall,
  type Value,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';

/** Something in a parallel engine that threads cannot share. */
export interface ParallelHazard {
  readonly kind: 'service' | 'field' | 'serial' | 'otherRows' | 'race' | 'secondWriter';
  readonly node: ts.Node;
  /** The component or field at fault, where `node` does not name it. */
  readonly subject?: string;
}

interface Declared {
  readonly view: View;
  readonly node: ts.Node;
}

const writes = ({ terms }: View): boolean => terms.some(({ access }) => access === 'write');

function writtenViewOf(value: Value | undefined): View | undefined {
  return value?.kind === 'query' && value.view && writes(value.view) ? value.view : undefined;
}

function localFields(workspace: Workspace, component: Component, node: ts.Node): ParallelHazard[] {
  if (component.isImplemented) return [{ kind: 'field', node, subject: component.name }];
  const field = fieldsOf(workspace, component).find(({ isThreadLocal }) => isThreadLocal);
  return field ? [{ kind: 'field', node, subject: `${component.name}.${field.name}` }] : [];
}

function hazardsOfGrant(call: ResolvedCall): ParallelHazard[] {
  const [node] = call.args;
  if (!node) return [];
  const [term] = readTerms(call, [node]).terms;
  if (term?.component.kind === 'singleton' && term.access !== 'write')
    return localFields(call.workspace, term.component, node);
  const kind = valueOf(call.workspace, node)?.kind;
  const isKnown = (term && !term.component.isForeign) || kind === 'library' || kind === 'query';
  return isKnown ? [{ kind: 'serial', node: call.node }] : [];
}

function hazardsOfCall(call: ResolvedCall, { serialCalls, lookUps }: Parallelism): ParallelHazard[] {
  const { name, node, self, dialect } = call;
  if (serialCalls.test(name)) return [{ kind: 'serial', node: node.expression }];
  if (lookUps.includes(name) && writtenViewOf(self)) return [{ kind: 'otherRows', node: node.expression }];
  return entryOf(dialect.grants, name) ? hazardsOfGrant(call) : [];
}

function rulesOut(one: View, other: View): boolean {
  const required = other.terms.filter(({ presence }) => presence === 'required');
  return one.terms.some(
    ({ presence, component }) =>
      presence === 'excluded' && required.some((term) => term.component.id === component.id),
  );
}

function racesWith(own: View, { view, node }: Declared): ParallelHazard[] {
  if (writes(view)) return [{ kind: 'secondWriter', node }];
  if (!own.isComplete || !view.isComplete || rulesOut(own, view) || rulesOut(view, own)) return [];
  const raced = own.terms.find(
    ({ access, component }) =>
      access === 'write' && view.terms.some((term) => term.key && term.component.id === component.id),
  );
  return raced ? [{ kind: 'race', node, subject: raced.component.name }] : [];
}

function hazardsOfQueries(workspace: Workspace, calls: readonly ResolvedCall[]): ParallelHazard[] {
  const declared = calls.flatMap(({ args: [node] }): Declared[] => {
    const value = node && valueOf(workspace, node);
    return node && value?.kind === 'query' && value.view ? [{ view: value.view, node }] : [];
  });
  const own = declared.find(({ view }) => writes(view));
  return declared.flatMap((one) => [
    ...one.view.terms.flatMap(({ key, component }) =>
      key ? localFields(workspace, component, one.node) : [],
    ),
    ...(own && one !== own ? racesWith(own.view, one) : []),
  ]);
}

function nestedLoopsIn(workspace: Workspace, scope: ts.Node): ParallelHazard[] {
  return loopsIn(workspace, scope).flatMap(({ query, node, source }) => {
    const view = writtenViewOf(query);
    const isNested = view && loopsAround(workspace, node).some((outer) => outer.query.view?.id === view.id);
    return isNested ? [{ kind: 'otherRows', node: source }] : [];
  });
}

function hazardsOfMembers(node: ts.ClassLikeDeclaration, lifecycle: readonly string[]): ParallelHazard[] {
  const constructor = node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  return [
    ...(constructor?.parameters ?? []).map(({ name }) => ({ kind: 'service', node: name }) as const),
    ...membersIn(node)
      .filter(({ name, isStatic }) => !isStatic && lifecycle.includes(name))
      .map(({ nameNode }) => ({ kind: 'serial', node: nameNode }) as const),
  ];
}

/** What an engine does that it cannot do on several threads. An ordinary engine has none. */
export function parallelHazardsOf(workspace: Workspace, engine: Engine): ParallelHazard[] {
  const { node, dialect } = engine;
  const { parallelism } = dialect;
  if (!parallelism || !ts.isClassLike(node)) return [];
  const { base } = lineageOf(workspace, node);
  if (base?.kind !== 'library' || base.name !== parallelism.base) return [];

  const code = ownCodeOf(workspace, engine);
  const calls = code
    .flatMap((scope) => within(scope, 'calls'))
    .flatMap((call) => (mayBeLibraryCall(workspace, call) && libraryCallAt(workspace, call)) || []);
  return [
    // The constructor of a base class gets its arguments from the engine that extends it, on every thread.
    ...hazardsOfMembers(node, dialect.facts.lifecycle).filter(
      ({ kind }) => kind !== 'service' || !engine.isBase,
    ),
    ...hazardsOfQueries(
      workspace,
      calls.filter(({ name }) => parallelism.queries.includes(name)),
    ),
    ...calls.flatMap((call) => hazardsOfCall(call, parallelism)),
    ...code.flatMap((scope) => nestedLoopsIn(workspace, scope)),
  ];
}

import type ts from 'typescript';
import {
  cachedOn,
  contains,
  engineOfValue,
  enginesIn,
  entryIn,
  holdersOf,
  isFunction,
  isMentionOfOwnWorld,
  isStatic,
  type Dialect,
  type Engine,
  type Holder,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { keepsCounter } from './counters.ts';
import { isHandle } from './handles.ts';
import { belongsToEntity, entityStateOf, type EntityState } from './kept-entities.ts';
import { isSetUpIn } from './lasting.ts';
import { Trace } from './tracing.ts';

/** Something that an engine remembers from one frame to the next. */
export interface State {
  readonly kind: EntityState | 'counter';
  readonly engine: Engine;
  readonly name: string;
  readonly node: ts.Node;
}

const STATELESS_KINDS = new Set<Value['kind'] | undefined>([
  'world',
  'library',
  'function',
  'class',
  'module',
  'component',
  'column',
  'terms',
  'descriptor',
]);

function mayHoldState(workspace: Workspace, engine: Engine, { value, name }: Holder): boolean {
  const isLive =
    value?.kind === 'query'
      ? value.form !== 'copy'
      : value?.kind === 'data' && !belongsToEntity(value) && value.path.length === 0;
  // The list that a base class keeps for each of its engines is their query.
  const isMembership = engine.isBase && /entities$/i.test(name);
  return !(isLive || isMembership || STATELESS_KINDS.has(value?.kind) || engineOfValue(workspace, value));
}

function stateIn(workspace: Workspace, engine: Engine, holder: Holder): State[] {
  const { name, nameNode: node } = holder;
  if (holder.uses.some((use) => isMentionOfOwnWorld(workspace, use))) return [];
  const kind =
    (isHandle(workspace, engine, holder) ? undefined : entityStateOf(workspace, engine, holder)) ??
    (!(engine.isBase && isStatic(holder.declaration)) && keepsCounter(workspace, engine, holder)
      ? 'counter'
      : undefined);
  return kind ? [{ kind, engine, name, node }] : [];
}

/** Equal for engines that come to the same verdict on a variable which they share. `users` are the functions that use it. */
function standpointOf(
  engine: Engine,
  holder: Holder,
  users: (holder: Holder) => ReadonlySet<ts.Node>,
): Engine | Dialect {
  const { node, frames, isBase, dialect } = engine;
  if (isBase || contains(node, holder.declaration) || frames.some((frame) => isSetUpIn(dialect, frame)))
    return engine;
  const isFactory = isFunction(node) && !frames.includes(node);
  return isFactory && users(holder).has(node) ? engine : dialect;
}

/** What a file's engines keep between frames that belongs in the world. */
export function statesIn(workspace: Workspace, tree: ts.SourceFile): State[] {
  const standpoints = new Map<Holder, Set<Engine | Dialect>>();
  // Functions of one class that are engines of their own share its fields.
  const reported = new Set<ts.Node>();
  const isNew = ({ node }: State): boolean => reported.size < reported.add(node).size;
  const users = cachedOn(({ uses }: Holder) => new Set(new Trace(workspace, uses, []).runs));
  return enginesIn(workspace, tree).flatMap((engine) =>
    holdersOf(workspace, engine)
      .filter((holder) => mayHoldState(workspace, engine, holder))
      .flatMap((holder) => {
        const judged = entryIn(standpoints, holder, () => new Set());
        const standpoint = standpointOf(engine, holder, users);
        if (judged.has(standpoint)) return [];
        judged.add(standpoint);
        return stateIn(workspace, engine, holder).filter(isNew);
      }),
  );
}

import type ts from 'typescript';
import {
  engineOfValue,
  isStatic,
  type Engine,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { keepsCounter } from './counters.ts';
import { holdersOf } from './holders.ts';
import { belongsToEntity, entityStateOf, type EntityState } from './kept-entities.ts';

/** Something that an engine remembers from one frame to the next. */
export interface State {
  readonly kind: EntityState | 'counter';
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

/** What an engine keeps between frames that belongs in the world. */
export function stateOf(workspace: Workspace, engine: Engine): State[] {
  return holdersOf(workspace, engine).flatMap((holder): State[] => {
    const { value, name, nameNode: node } = holder;
    const isLive =
      value?.kind === 'query'
        ? value.form !== 'copy'
        : value?.kind === 'data' && !belongsToEntity(value) && value.path.length === 0;
    // The list that a base class keeps for each of its engines is their query.
    const isMembership = engine.isBase && /entities$/i.test(name);
    if (isLive || isMembership || STATELESS_KINDS.has(value?.kind) || engineOfValue(workspace, value))
      return [];
    const kind =
      entityStateOf(workspace, engine, holder) ??
      (!(engine.isBase && isStatic(holder.declaration)) && keepsCounter(workspace, engine, holder)
        ? 'counter'
        : undefined);
    return kind ? [{ kind, name, node }] : [];
  });
}

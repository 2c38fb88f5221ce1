import ts from 'typescript';
import { specifierOfLibrary } from '../../edits/components.ts';
import { namesWithin } from '../../syntax/outline.ts';
import { wrapped } from '../../syntax/nodes.ts';
import type { Addition, Asking, Phrasebook } from '../../vocabulary/phrasebook.ts';
import { requiredPlace } from '../phrases.ts';
import { isValueSet } from './components.ts';
import { MODULES } from './modules.ts';

/** An entity is `Unknown` from its removal to the end of that frame, and a player's is `Reserved`. */
function aliveTest({ entity }: Asking): string {
  const specifier = specifierOfLibrary(entity, MODULES);
  const hasOwnEngine = ['Engine', 'IEngine'].some(
    (name) => namesWithin(entity.getSourceFile(), name).length > 0,
  );
  const engine = hasOwnEngine ? '{world}' : `{engine from ${specifier}}`;
  const state = `{EntityState from ${specifier}}`;
  return `![${state}.Removed, ${state}.Unknown].includes(${engine}.getEntityState({entity}))`;
}

/** A new term makes each row longer, which only a pattern without a rest is sure not to notice. */
function allowsTerm({ readers }: Addition): boolean {
  return readers.every((reader) => {
    const loop = wrapped(reader).parent;
    const list = ts.isForOfStatement(loop) ? loop.initializer : undefined;
    const row = list && ts.isVariableDeclarationList(list) ? list.declarations[0]?.name : undefined;
    return (
      row !== undefined &&
      ts.isArrayBindingPattern(row) &&
      !row.elements.some((part) => ts.isBindingElement(part) && part.dotDotDotToken)
    );
  });
}

export const decentralandPhrasebook: Phrasebook = {
  termPlaces: { getEntitiesWith: requiredPlace },
  entitiesOf: (source) => source,
  tests: { has: '{component}.has({entity})', alive: aliveTest },
  allowsTerm,
  entityName: 'entity',
  // A row already gives the data for reading.
  fieldAccess: (field, entity, component) =>
    component && isValueSet(component) ? undefined : `.getMutable(${entity})${field ? `.${field}` : ''}`,
};

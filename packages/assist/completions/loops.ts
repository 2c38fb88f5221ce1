import ts from 'typescript';
import {
  contains,
  declaredName,
  engineAround,
  indentOf,
  keyFor,
  lineBreakOf,
  lookUp,
  membersOf,
  valueOf,
  valueOfOwnMember,
  viewsOf,
  within,
  type Engine,
  type QueryValue,
  type Value,
  type Workspace,
} from '../../model/index.ts';
import { summaryOf } from '../wording.ts';
import { escapeSnippet, isIdentifierName, type Request } from './request.ts';
import { hasData, tupleTermsOf } from './rows.ts';

/** An expression, and what it gives. */
type Source = readonly [text: string, value: Value | undefined];

function membersOfEngine(workspace: Workspace, engine: Engine): Source[] {
  const { node, dialect } = engine;
  if (!ts.isClassLike(node)) return [];
  const fields = membersOf(workspace, { kind: 'class', node })
    .filter(
      ({ name, isStatic, declaration }) =>
        !isStatic && (!name.startsWith('#') || contains(node, declaration)),
    )
    .map((member): Source => [`this.${member.name}`, valueOfOwnMember(workspace, member)]);
  const { namedQueries } = dialect.phrasebook;
  const named = (namedQueries ? viewsOf(workspace, engine) : [])
    .filter(({ name }) => name !== undefined && isIdentifierName(name))
    .map((view): Source => [
      `${namedQueries}.${view.name}`,
      { kind: 'query', dialect, view, phase: 'current', form: 'query' },
    ]);
  return [...fields, ...named];
}

/** The variables, parameters and imports that code at `place` can use, nearest first. */
function namesInScope(workspace: Workspace, place: ts.Node): Source[] {
  const tree = place.getSourceFile();
  const imports = tree.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
  });
  const parameters = within(tree, 'functions').flatMap((fn) =>
    contains(fn, place) ? [...fn.parameters] : [],
  );
  const variables = within(tree, 'variables').filter(
    ({ end, parent }) => end <= place.pos || parent.parent.parent === tree,
  );
  return [...variables.reverse(), ...parameters, ...imports].flatMap((declaration): Source[] => {
    const name = declaredName(declaration);
    if (name === undefined || lookUp(place, name) !== declaration) return [];
    return [[name, valueOf(workspace, declaration.name)]];
  });
}

/** The loop's first and last lines. */
function loopOver(entities: string, { dialect, view, selection, layout }: QueryValue): [string, string] {
  const { entityName, tupleLoop } = dialect.phrasebook;
  const terms = (selection ?? view)?.terms ?? [];
  if (layout?.entity === '0' && layout.data === 1) {
    const names = view?.isComplete ? terms.map(({ component }) => keyFor(component)) : [];
    const parts = [entityName, ...(names.every(isVariableName) ? names : [])];
    return [`for (const [${parts.join(', ')}] of ${entities}) {`, '}'];
  }
  const tuple =
    tupleLoop && view?.isComplete ? tupleTermsOf(terms).map(({ component }) => keyFor(component)) : [];
  if (tuple.length > 0 && tuple.every(isVariableName))
    return [`${entities}.${tupleLoop}(([${tuple.join(', ')}], ${entityName}) => {`, '});'];
  const keys = terms.flatMap(({ key, component }) => (key !== undefined && hasData(component) ? key : []));
  const element = keys.length > 0 && keys.every(isVariableName) ? `{ ${keys.join(', ')} }` : entityName;
  return [`for (const ${element} of ${entities}) {`, '}'];
}

function isVariableName(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return isIdentifierName(name) && (kind === undefined || kind > ts.SyntaxKind.LastFutureReservedWord);
}

/** Where a statement can start in an engine's frame: a loop over each of its queries. */
export function offerLoops(request: Request, place: ts.Node): void {
  const { workspace, cursor } = request;
  const engine = engineAround(workspace, place);
  if (!engine?.frames.some((frame) => contains(frame, place))) return;
  const { text } = place.getSourceFile();
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', cursor.start - 1) + 1, cursor.start))![0];
  const indent = indentOf(place);
  const newLine = lineBreakOf(place) + margin;
  const sources = [...membersOfEngine(workspace, engine), ...namesInScope(workspace, place)];
  const world = sources.find(([, value]) => value?.kind === 'world')?.[0] ?? 'world';
  for (const [source, query] of sources) {
    const entities = query?.kind === 'query' && query.dialect.phrasebook.entitiesOf(source, query, world);
    if (!entities) continue;
    const [opening, closing] = loopOver(entities, query);
    request.add({
      label: `for … of ${source}`,
      kind: 'loop',
      detail: query.view ? summaryOf(query.view) : '',
      insertText: opening + newLine + indent + newLine + closing,
      snippet: `${escapeSnippet(opening)}\n\t$0\n${closing}`,
    });
  }
}

import ts from 'typescript';
import {
  atEach,
  graphAround,
  operationsOn,
  solve,
  stepAt,
  subjectOf,
  within,
  type Operation,
  type Transfer,
  type Workspace,
} from '../../packages/model/index.ts';
import { entityKey } from './entity-key.ts';
import { eventsAbout, MAX_DISTURBANCES, rebindingsOf } from './events.ts';
import { shownOf } from './tests-of-presence.ts';

/** A path on which the entity was found to lack the component needs no removal, and agrees with one that has it. */
type State = Operation | 'lacking' | 'unknown';

function join(known: State, added: State): State {
  return known === 'lacking' || added === 'unknown' ? added : known;
}

/** The removal that is still to come when an add is made, as when code replaces a component by removing it first. */
export function removalWaitingAt(workspace: Workspace, add: Operation): Operation | undefined {
  const component = add.components[0]?.component;
  if (!component || add.dialect.misuses?.secondAdds?.removesAtOnceWith === undefined) return undefined;
  const graph = graphAround(add.node);
  const subject = entityKey(workspace, add.entity);
  const candidates = operationsOn(workspace, graph.owner, component.id, 'remove');
  if (candidates.length > MAX_DISTURBANCES) return undefined;
  const removals = candidates.filter(
    ({ node, entity }) => graph.byNode.has(node) && entityKey(workspace, entity) === subject,
  );
  const source = subjectOf(workspace, add.entity);
  const rebindings = removals.length > 0 ? rebindingsOf(workspace, source, graph) : undefined;
  if (!rebindings) return undefined;

  // A flag that is not a literal may well make the removal immediate.
  const waits = ({ node, isDeferred }: Operation): boolean =>
    isDeferred &&
    (node as ts.CallExpression).arguments.slice(1).every(({ kind }) => kind === ts.SyntaxKind.FalseKeyword);
  const lacks = eventsAbout(workspace, graph, subject, component).tests.filter(
    ({ outcome }) => shownOf(workspace, outcome!, { subject, component })?.isThere === false,
  );
  const bound = !ts.isExpression(source) && graphAround(source) === graph ? source : undefined;
  const restarts = [bound ?? [], within(graph.owner, 'suspensions')]
    .flat()
    .map((node) => graph.byNode.get(node));
  const state = solve<State>(graph, {
    entry: 'unknown',
    join,
    transfers: [
      ...atEach<State>([...restarts, ...rebindings], () => 'unknown'),
      ...atEach<State>(lacks, () => 'lacking'),
      ...removals.map(
        (one) =>
          [stepAt(one.node, graph), (() => (waits(one) ? one : 'unknown')) as Transfer<State>] as const,
      ),
    ],
  })(stepAt(add.node, graph));
  return typeof state === 'object' ? state : undefined;
}

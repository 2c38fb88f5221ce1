import ts from 'typescript';
import {
  aliasedBy,
  assignmentTo,
  declarationOf,
  groupedBy,
  isCall,
  isOrdering,
  isReference,
  isStepped,
  itemsWithin,
  runAround,
  stringOf,
  TIME_NAME,
  within,
  wrapped,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';
import { innermostOf, isContainer, pathTo, type Holder } from './holders.ts';
import { isSetUp, lastsBetweenFrames } from './lasting.ts';

const Kind = ts.SyntaxKind;

function isReckonedWith(use: ts.Node): boolean {
  const { parent } = wrapped(use);
  return (
    isOrdering(parent) ||
    (ts.isBinaryExpression(parent) && [Kind.PlusToken, Kind.MinusToken].includes(parent.operatorToken.kind))
  );
}

function isText(workspace: Workspace, node: ts.Node): boolean {
  return ts.isTemplateExpression(node) || stringOf(workspace, node) !== undefined;
}

function tellsTime(expression: ts.Node, copies = 0): boolean {
  return within(expression, 'identifiers').some((name) => {
    const variable = isReference(name) && copies < 2 ? declarationOf(name) : undefined;
    const alias = variable && aliasedBy(variable);
    return (
      TIME_NAME.test(name.text) ||
      (alias !== undefined && isCall(alias) && tellsTime(alias.expression, copies + 1))
    );
  });
}

/** Whether the uses of one number count on from its last value, or note the time for a later comparison. */
function counts(workspace: Workspace, uses: readonly ts.Node[]): boolean {
  const reckonings = uses.filter(isReckonedWith).sort((a, b) => a.pos - b.pos);
  return uses.some((use) => {
    const assignment = assignmentTo(use);
    if (!assignment) return isStepped(use);
    const { right, operatorToken } = assignment;
    if (isText(workspace, right) || isText(workspace, use)) return false;
    if (operatorToken.kind === Kind.PlusEqualsToken || operatorToken.kind === Kind.MinusEqualsToken)
      return true;
    return (
      itemsWithin(reckonings, right, (node) => node).length > 0 || (reckonings.length > 0 && tellsTime(right))
    );
  });
}

/** Whether a holder, or a member of it, is a timer or a counter that runs on from frame to frame. */
export function keepsCounter(workspace: Workspace, engine: Engine, holder: Holder): boolean {
  const isRecord = isContainer(holder) && holder.value?.kind !== 'collection';
  const numbers = holder.uses
    .filter((use) => !isSetUp(engine, runAround(use)))
    .map((use) => ({
      node: isRecord ? innermostOf(use) : use,
      path: isRecord ? pathTo(innermostOf(use), use) : [],
    }));
  return [...groupedBy(numbers, ({ path }) => path.join()).values()].some(
    (alike) =>
      counts(
        workspace,
        alike.map(({ node }) => node),
      ) && lastsBetweenFrames(workspace, engine, holder, alike[0]!.path, 'number'),
  );
}

import ts from 'typescript';
import {
  accessOn,
  aliasedBy,
  assignmentTo,
  bindingOf,
  declarationOf,
  directionOf,
  groupedBy,
  isCall,
  isOrdering,
  isReference,
  isStepped,
  itemsWithin,
  lastName,
  referencesTo,
  runAround,
  stringOf,
  TIME_NAME,
  TIME_STEP_NAME,
  within,
  wrapped,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';
import { passOver } from './emptying.ts';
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

/** Whether code goes through a list and runs a timer in each element: `strike.left -= dt`, `strikes[k].frames--`. */
function countsInElements(holder: Holder): boolean {
  const isTimer = (member: ts.Node): boolean => {
    const assignment = assignmentTo(member);
    if (!assignment) return isStepped(member) && directionOf(wrapped(member).parent) === -1;
    return directionOf(assignment) !== undefined && TIME_STEP_NAME.test(lastName(assignment.right) ?? '');
  };
  return holder.uses.flatMap(elementsAt).some((element) => accessOn(element) && isTimer(accessOn(element)!));
}

/** The expressions that stand for an element of the collection at this use. */
function elementsAt(use: ts.Node): readonly ts.Node[] {
  const slot = accessOn(use);
  const isSlot = slot !== undefined && ts.isElementAccessExpression(slot);
  const variable = isSlot ? bindingOf(slot) : passOver(use)?.element;
  return variable ? referencesTo(variable) : isSlot ? [slot] : [];
}

/** Whether a holder, or a member of it, is a timer or a counter that runs on from frame to frame. */
export function keepsCounter(workspace: Workspace, engine: Engine, holder: Holder): boolean {
  if (holder.value?.kind === 'collection')
    return countsInElements(holder) && lastsBetweenFrames(workspace, engine, holder, [], 'collection');
  const isRecord = isContainer(holder);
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

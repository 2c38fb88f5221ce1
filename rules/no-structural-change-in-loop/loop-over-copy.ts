import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  contains,
  declarationOf,
  isStepped,
  lastName,
  listAround,
  lookUp,
  queryUsesIn,
  reassignmentsOf,
  referencesIn,
  referencesTo,
  replaceNode,
  within,
  type Edit,
  type Loop,
  type Workspace,
} from '../../packages/model/index.ts';

const ARRAY_METHODS = new Set(['forEach', 'map', 'flatMap', 'filter', 'some', 'every']);

function spread(source: ts.Node): Edit[] | undefined {
  return ts.isOptionalChain(source) ? undefined : [replaceNode(source, `[...${source.getText()}]`)];
}

function copyForCallback(source: ts.Expression): Edit[] | undefined {
  const method = accessOn(source);
  const isPlain = method && !ts.isOptionalChain(method) && ARRAY_METHODS.has(lastName(method) ?? '');
  // At the start of a statement, a bracket could continue the line before.
  return isPlain && !lookUp(source, 'Array')
    ? [replaceNode(source, `Array.from(${source.getText()})`)]
    : undefined;
}

/** Whether the body moves the counter, which makes up for removals that a copy does not have. */
function movesCounter({ body, elements }: Loop): boolean {
  const counters = new Set(
    elements.filter(ts.isElementAccessExpression).map((one) => lastName(one.argumentExpression)),
  );
  return referencesIn(body).some(
    (name) => counters.has(name.text) && (isStepped(name) || assignmentTo(name)),
  );
}

/** A counting loop needs a variable that is its alone, and that is filled just before it starts. */
function copyForCounting(workspace: Workspace, loop: Loop): Edit[] | undefined {
  const { node, source, body } = loop;
  const variable = ts.isIdentifier(source) ? declarationOf(source) : undefined;
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  const isNextToLoop = contains(node, variable) || variable.parent.parent.parent === node.parent;
  if (!isNextToLoop || reassignmentsOf(variable).length > 0 || movesCounter(loop)) return undefined;

  const isBetween = (one: ts.Node): boolean => variable.end <= one.pos && one.end <= body.pos;
  const statements = listAround(node) ?? [];
  const first = statements.indexOf(variable.parent.parent as ts.Statement);
  const lead = [
    ...(first < 0 ? [] : statements.slice(first, statements.indexOf(node as ts.Statement))),
    node,
  ];
  const mayChangeFirst = lead.some((one) => within(one, 'calls').some(isBetween));
  // A count that is taken from the live list would fall short of the copy.
  const { condition } = node as ts.ForStatement;
  const countsLiveList = (condition ? queryUsesIn(workspace, condition) : []).some(
    (use) => !ts.isIdentifier(use.node) || declarationOf(use.node) !== variable,
  );
  const isOnlyForLoop = referencesTo(variable).every(
    (name) => isBetween(name) || (contains(body, name) && loop.elements.includes(name.parent)),
  );
  return isOnlyForLoop && !mayChangeFirst && !countsLiveList ? spread(variable.initializer) : undefined;
}

/** Makes a loop go through a copy of its entities, where no other code relies on the live list. */
export function loopOverCopy(workspace: Workspace, loop: Loop): Edit[] | undefined {
  if (loop.style === 'callback') return copyForCallback(loop.source);
  return loop.style === 'for-of' ? spread(loop.source) : copyForCounting(workspace, loop);
}

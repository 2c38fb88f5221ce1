import ts from 'typescript';
import {
  accessOn,
  callTaking,
  CONTINUATION,
  graphAround,
  isAsPassed,
  isFunction,
  lastName,
  libraryCallAt,
  memoizedByNode,
  parameterTaking,
  referencesTo,
  returnedBy,
  valueOf,
  within,
  wrapped,
  type FunctionNode,
  type Workspace,
} from '../../packages/model/index.ts';
import { lossOf, type Loss } from './results.ts';
import { isInnerPipe, isWrapped, stagesOf, type Stage } from './stages.ts';

/** A stage that returns no world, before one that needs it. */
export interface Break {
  readonly stage: Stage;
  readonly fn: FunctionNode;
  readonly loss: Loss;
  readonly victim: Stage;
}

function functionOf(workspace: Workspace, { mention }: Stage): FunctionNode | undefined {
  const value = valueOf(workspace, mention);
  return value?.kind === 'function' && isFunction(value.node) ? value.node : undefined;
}

/** Whether a mention shows that its function is ready for a missing world, or for a promise of one. */
function isWary(mention: ts.Node): boolean {
  const access = accessOn(mention);
  const { parent } = wrapped(mention);
  if (access) return access.questionDotToken !== undefined || CONTINUATION.test(lastName(access) ?? '');
  return (
    ts.isAwaitExpression(parent) || ts.isBinaryExpression(parent) || graphAround(mention).byTest.has(mention)
  );
}

/** Whether a function fails without what it takes in a parameter. */
const isReliedOn: (workspace: Workspace, parameter: ts.ParameterDeclaration) => boolean = memoizedByNode(
  (workspace, parameter: ts.ParameterDeclaration): boolean => {
    if (parameter.initializer || parameter.dotDotDotToken) return false;
    if (!ts.isIdentifier(parameter.name)) return true;
    const mentions = referencesTo(parameter);
    const relies = (mention: ts.Node): boolean => {
      const inner = parameterTaking(workspace, mention);
      if (inner) return isReliedOn(workspace, inner);
      const [taker, { parent }] = [callTaking(mention), wrapped(mention)];
      if (taker) return libraryCallAt(workspace, taker) !== undefined;
      return (
        accessOn(mention) !== undefined ||
        (ts.isVariableDeclaration(parent) &&
          (!ts.isIdentifier(parent.name) ||
            referencesTo(parent).some(
              (copy) => !ts.isVariableDeclaration(wrapped(copy).parent) && relies(copy),
            )))
      );
    };
    return !mentions.some(isWary) && mentions.some(relies);
  },
  false,
);

/** Whether a parameter is known to be a world, or goes to the library as one, through helpers too. */
const takesWorld: (workspace: Workspace, parameter: ts.ParameterDeclaration) => boolean = memoizedByNode(
  (workspace, parameter: ts.ParameterDeclaration): boolean => {
    const isHandedOnAsWorld = (mention: ts.Node): boolean => {
      const inner = parameterTaking(workspace, mention);
      if (inner) return takesWorld(workspace, inner);
      const taker = callTaking(mention);
      const call = taker && libraryCallAt(workspace, taker);
      const position = call?.dialect.phrasebook.worldArgument;
      return position !== undefined && call!.args[position] === wrapped(mention);
    };
    return valueOf(workspace, parameter)?.kind === 'world' || referencesTo(parameter).some(isHandedOnAsWorld);
  },
  false,
);

/** What a stage does with what it is handed, if that is not the world. */
function needOf(workspace: Workspace, stage: Stage): 'world' | 'something' | 'passes' | undefined {
  if (valueOf(workspace, stage.mention)?.kind === 'query') return 'world';
  const fn = functionOf(workspace, stage);
  const [parameter] = fn?.parameters ?? [];
  if (!fn) return undefined;
  if (parameter && isReliedOn(workspace, parameter))
    return takesWorld(workspace, parameter) ? 'world' : 'something';
  const results = returnedBy(fn);
  const givesItBack =
    parameter &&
    !parameter.initializer &&
    results.length > 0 &&
    results.every((one) => isAsPassed(workspace, one, parameter));
  return givesItBack || isWrapped(workspace, fn) ? 'passes' : undefined;
}

function breaksAmong(workspace: Workspace, stages: readonly Stage[]): Break[] {
  const breaks: Break[] = [];
  let waiting: { victim: Stage; need: 'world' | 'something' } | undefined;
  for (const stage of stages.toReversed()) {
    const fn = functionOf(workspace, stage);
    const loss = fn && waiting && lossOf(workspace, fn);
    // A pipe may also hand on other things than the world, such as a query's entities.
    const isMissed =
      loss && (waiting!.need === 'world' || loss.kind === 'nothing' || loss.kind === 'sometimes');
    if (isMissed && !isWrapped(workspace, fn)) breaks.push({ stage, fn, loss, victim: waiting!.victim });
    const need = needOf(workspace, stage);
    if (need !== 'passes') waiting = need && { victim: stage, need };
  }
  return breaks.reverse();
}

export function breaksIn(workspace: Workspace, tree: ts.SourceFile): Break[] {
  return within(tree, 'calls').flatMap((call) => {
    const stages = stagesOf(workspace, call);
    const isAboutWorlds = stages.some((stage) => {
      const [parameter] = functionOf(workspace, stage)?.parameters ?? [];
      return parameter
        ? takesWorld(workspace, parameter)
        : valueOf(workspace, stage.mention)?.kind === 'query';
    });
    return (isAboutWorlds ? breaksAmong(workspace, stages) : []).filter(
      ({ stage, victim }) => stage.place !== victim.place || !isInnerPipe(stage, call),
    );
  });
}

import ts from 'typescript';
import { subjectOf } from '../ecs/subjects.ts';
import type { Workspace } from '../files/workspace.ts';
import type { Call } from '../syntax/node-types.ts';
import { argumentFor } from '../values/callers.ts';
import { foundEqual, truthOf } from './comparisons.ts';
import { conditionsAt } from './graph.ts';
import { isInlined } from './runs.ts';

/** A parameter that decides whether code runs, with the truth that it needs where that is all there is to it. */
export interface Switch {
  readonly parameter: ts.ParameterDeclaration;
  readonly isTruthy?: boolean;
}

/** The parameter that an expression comes down to, if each caller has its own say in it. */
export function parameterBehind(workspace: Workspace, node: ts.Node): ts.ParameterDeclaration | undefined {
  const subject = subjectOf(workspace, node);
  return ts.isParameter(subject) && !isInlined(subject.parent) ? subject : undefined;
}

/** The parameters, other than the entity, on whose values it depends whether the place is reached. */
export function switchesOf(
  workspace: Workspace,
  { place, entity }: { readonly place: ts.Node; readonly entity: ts.Node },
): Switch[] {
  const own = subjectOf(workspace, entity);
  return conditionsAt(place).flatMap(({ test, isTruthy }): Switch[] => {
    const isEquality = ts.isBinaryExpression(test) && foundEqual(test, true) !== undefined;
    const tested = ts.isCaseClause(test)
      ? [test.parent.parent.expression]
      : isEquality
        ? [test.left, test.right]
        : [test];
    return tested.flatMap((one) => {
      const parameter = parameterBehind(workspace, one);
      return parameter && parameter !== own
        ? [{ parameter, isTruthy: one === test ? isTruthy : undefined }]
        : [];
    });
  });
}

/** Whether a call turns a switch on or off, if its argument says so outright. */
export function isSwitchedOn({ parameter, isTruthy }: Switch, call: Call): boolean | undefined {
  const given = argumentFor(parameter, call) ?? parameter.initializer;
  const truth = given ? truthOf(given) : false;
  return isTruthy === undefined || truth === undefined ? undefined : truth === isTruthy;
}

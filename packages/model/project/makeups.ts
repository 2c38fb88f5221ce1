import ts from 'typescript';
import { nameOf } from '../ecs/components.ts';
import { libraryCallAt, mayBeLibraryCall } from '../ecs/library-calls.ts';
import { operationAt, operationsIn } from '../ecs/operations.ts';
import { subjectOf } from '../ecs/subjects.ts';
import { wrapperAt } from '../ecs/wrappers.ts';
import { memoized } from '../files/memo.ts';
import { isTestFile } from '../files/project.ts';
import type { Workspace } from '../files/workspace.ts';
import { parameterBehind } from '../flow/switches.ts';
import { declarationFor } from '../names/exports.ts';
import type { Call } from '../syntax/node-types.ts';
import {
  argumentsOf,
  callOf,
  callTaking,
  enclosingFunction,
  lastName,
  pathOf,
  receiverOf,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { valueOf } from '../values/ask.ts';
import { calleeOf, parameterTaking, referencesToFunction } from '../values/callers.ts';
import { lineageOf } from '../values/lineage.ts';
import { ENTITY_BASE, ENTITY_MAKER, FACTORY } from '../vocabulary/names.ts';
import type { Operation } from '../vocabulary/operation.ts';
import { classNodeOf } from '../vocabulary/value-kinds.ts';
import { ecsTreeOf } from './catalog.ts';
import { treatmentOf } from './gifts.ts';
import {
  keyedAt,
  namedAt,
  together,
  treatmentAtCall,
  UNTREATED,
  type Gift,
  type Treatment,
} from './treatments.ts';
import { hasUnseenUsers } from './unseen-users.ts';

/** What one place of the project makes entities of. */
export interface Makeup extends Pick<Treatment, 'gifts' | 'isOpen' | 'isStored'> {
  /** The call that gives the finished entity: the library's, or that of the last factory on the way. */
  readonly node: Call;
}

/** Factories inside one another that are followed, and the calls of one. Beyond them, a makeup is open. */
const MAX_DEPTH = 5;
const MAX_CALLS = 200;

/** What the constructors and methods of the project's own entity class give it. */
function giftsOfClass(workspace: Workspace, type: ts.ClassLikeDeclaration): Treatment {
  const parts = lineageOf(workspace, type).classes.flatMap((node): Treatment[] => {
    const isOwn = ({ kind, entity }: Operation): boolean => {
      return kind === 'add' && subjectOf(workspace, entity).kind === ts.SyntaxKind.ThisKeyword;
    };
    const adds = operationsIn(workspace, node).filter(isOwn);
    const passed = within(node, 'calls').filter(
      (call) => call.expression.kind === ts.SyntaxKind.SuperKeyword,
    );
    const isHandedOn = (call: Call): boolean =>
      argumentsOf(call).some(
        (one) => one.kind === ts.SyntaxKind.ThisKeyword && parameterTaking(workspace, one),
      );
    const inSuper = passed
      .flatMap((call) => within(call, 'calls'))
      .flatMap((call) => {
        const data = valueOf(workspace, call);
        return data?.kind === 'data' ? [{ component: data.component, node: call, conditions: [] }] : [];
      });
    const gifts = adds.flatMap((add) =>
      add.components.map(({ component }) => ({ component, node: add.node, conditions: [] })),
    );
    const isBase = ENTITY_BASE.test(nameOf(node));
    const isOpen =
      !isBase && (adds.some(({ isPartial }) => isPartial) || within(node, 'calls').some(isHandedOn));
    return [{ ...UNTREATED, gifts: [...inSuper, ...gifts], isOpen }];
  });
  return together(parts);
}

/** What a call that makes a new entity gives it, or `undefined` for any other call. */
function startOf(workspace: Workspace, call: Call): Treatment | undefined {
  const isCandidate =
    ts.isNewExpression(call) ||
    mayBeLibraryCall(workspace, call) ||
    FACTORY.test(lastName(call.expression) ?? '');
  const made = isCandidate ? valueOf(workspace, call) : undefined;
  if (
    made?.kind === 'entity' &&
    made.parts &&
    (wrapperAt(workspace, call) ?? (!calleeOf(workspace, call) && libraryCallAt(workspace, call))) &&
    !operationAt(workspace, call)
  ) {
    const { dialect, parts } = made;
    const read = dialect.facts.hasComponentProperties && dialect.facts.hasStringKeys ? keyedAt : namedAt;
    if (!parts.isComplete) return read(workspace, dialect, call, argumentsOf(call));
    return {
      ...UNTREATED,
      gifts: parts.terms.map(({ component }) => ({ component, node: call, conditions: [] })),
    };
  }
  const type =
    made?.kind === 'entity' && made.type?.kind === 'instance' ? classNodeOf(made.type.of) : undefined;
  if (type && ts.isNewExpression(call)) {
    const isPlain = (one: ts.Node): boolean =>
      !['collection', 'data', 'component'].includes(valueOf(workspace, one)?.kind ?? '') &&
      !ts.isSpreadElement(one);
    return together([
      giftsOfClass(workspace, type),
      { ...UNTREATED, isOpen: !argumentsOf(call).every(isPlain) },
    ]);
  }
  // Where ids are numbers that a project's own world counts out, only the method's name tells.
  const receiver = isCandidate && argumentsOf(call).length === 0 && !type ? receiverOf(call) : undefined;
  return receiver &&
    ENTITY_MAKER.test(lastName(call.expression) ?? '') &&
    valueOf(workspace, receiver)?.kind === 'world'
    ? UNTREATED
    : undefined;
}

/** Components that are still up to a caller cannot be read. */
function makeupAt(node: Call, { gifts, handed, isOpen, isStored }: Treatment): Makeup {
  return { node, gifts, isStored, isOpen: isOpen || handed.length > 0 };
}

function makeupsFrom(workspace: Workspace, node: Call, start: Treatment, depth: number): Makeup[] {
  const own = together([{ ...start, isReturned: false }, treatmentOf(workspace, node, node)]);
  const makeup = makeupAt(node, own);
  const fn = enclosingFunction(node);
  const isSwitched = ({ conditions }: Gift): boolean =>
    conditions.some(({ test }) => parameterBehind(workspace, test)?.parent === fn);
  if (!fn || !(own.isReturned || own.handed.length > 0 || own.gifts.some(isSwitched))) return [makeup];
  // What a callback returns goes to whoever runs it.
  if (ts.isExpression(fn) && callTaking(fn)) return [{ ...makeup, isStored: true }];

  const mentions = referencesToFunction(workspace, fn, 'project').filter(
    (one) => !isTestFile(workspace, pathOf(one)),
  );
  const calls = mentions.flatMap((mention) => callOf(mention) ?? []);
  if (calls.length === 0) {
    const isFinishedElsewhere =
      own.isReturned &&
      (own.gifts.length === 0 || mentions.length > 0 || hasUnseenUsers(workspace, declarationFor(fn)));
    return [{ ...makeup, isOpen: makeup.isOpen || isFinishedElsewhere }];
  }
  if (depth >= MAX_DEPTH || calls.length > MAX_CALLS) return [{ ...makeup, isOpen: true }];
  return calls.flatMap((call) => {
    const passed = treatmentAtCall(workspace, own, call);
    if (!own.isReturned) return [makeupAt(own.handed.length > 0 ? call : node, passed)];
    // A caller that adds nothing leaves the factory as the place to look at.
    return makeupsFrom(workspace, call, passed, depth + 1).map((one) =>
      one.gifts.length > own.gifts.length ? one : { ...one, node },
    );
  });
}

/** The makeups of the entities that a file starts, wherever they are finished. */
export const makeupsIn = memoized((workspace, path: string): readonly Makeup[] => {
  const tree = isTestFile(workspace, path) ? undefined : ecsTreeOf(workspace, path);
  return (tree ? within(tree, 'calls') : []).flatMap((call) => {
    const start = startOf(workspace, call);
    return start ? makeupsFrom(workspace, call, start, 0) : [];
  });
}, []);

import ts from 'typescript';
import { insertAt } from '../../edits/edit.ts';
import { projectRootOf } from '../../files/project.ts';
import { textIndexOf } from '../../files/text-index.ts';
import { referencesTo } from '../../names/scopes.ts';
import {
  accessOn,
  argumentsOf,
  callOf,
  enclosingFunction,
  isCall,
  isFunction,
  lastName,
  pathOf,
  unwrap,
  wrapped,
} from '../../syntax/nodes.ts';
import { valueOf } from '../../values/ask.ts';
import type { FirstAdd, Replacement } from '../../vocabulary/misuses.ts';
import type { Dialect, LibraryCall, Use } from '../../vocabulary/values.ts';
import { seesRemovedData } from './removed-data.ts';

const LISTS = [
  'current',
  'added',
  'removed',
  'changed',
  'addedOrChanged',
  'changedOrRemoved',
  'addedChangedOrRemoved',
];
const DEFINES_ENUM = /\bdefineEnum\b/;

function partsOf({ workspace, args }: LibraryCall): FirstAdd[] {
  const isType = (argument: ts.Node): boolean => valueOf(workspace, argument)?.kind === 'component';
  return args.flatMap((mention, index) => {
    const next = args[index + 1];
    return isType(mention) ? [{ mention, values: next && !isType(next) ? next : undefined }] : [];
  });
}

/** To add one member of an enum removes the other. */
function isUnsureAt(call: LibraryCall): boolean {
  const index = textIndexOf(call.workspace, projectRootOf(call.workspace, pathOf(call.node)));
  return index.matchingCode(DEFINES_ENUM).size > 0 || seesRemovedData(call);
}

/** The mentions of the builder in a query's callback, where that stands in the call. */
function buildersIn({ node }: Use): readonly ts.Identifier[] | undefined {
  const [callback] = isCall(node) ? argumentsOf(node).map<ts.Node>(unwrap) : [];
  const builder = callback && isFunction(callback) ? callback.parameters[0] : undefined;
  return builder && ts.isIdentifier(builder.name) ? referencesTo(builder) : undefined;
}

/** The words of a chain. One that cannot be read is `undefined`, and so is the end of a chain that is handed on. */
function wordsFrom(start: ts.Node): (string | undefined)[] {
  const words: (string | undefined)[] = [];
  let link = start;
  for (let access = accessOn(link); access; access = accessOn(link)) {
    words.push(lastName(access));
    link = callOf(access) ?? access;
  }
  const { parent } = wrapped(link);
  const ends = ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  const isOwn = isCall(wrapped(enclosingFunction(start)!).parent);
  return ends && isOwn ? words : [undefined];
}

function askedBy(use: Use): string[] | undefined {
  const words = buildersIn(use)?.flatMap(wordsFrom);
  return words?.every((word) => word !== undefined) ? words : undefined;
}

/** A list of changes also needs to be told which components to track. */
function ask(use: Use, list: string): Replacement[] | undefined {
  const [builder, ...others] = buildersIn(use) ?? [];
  const isEnough = !/changed/i.test(list) || askedBy(use)?.some((word) => word.startsWith('track'));
  return builder && others.length === 0 && isEnough
    ? [insertAt(builder, builder.end, `.${list}`)]
    : undefined;
}

export const becsyMisuses: Dialect['misuses'] = {
  secondAdds: {
    outcome: 'throws',
    cure: 'Change it with `write`, or add it only to entities that lack it.',
    partsOf,
    isUnsureAt,
  },
  queries: { lists: { names: LISTS, whenMissing: 'throws', askedBy, request: (list) => `.${list}`, ask } },
  mixups: {
    formFor: () => 'type',
    listsValues: true,
    bareEntities: {
      members: ['alive', 'ordinal', 'add', 'remove', 'has', 'read', 'write', 'delete', 'hold'],
      read: '{entity}.read({component}).{field}',
    },
  },
};

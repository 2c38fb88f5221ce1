import type ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import type { Value } from '../vocabulary/values.ts';
import { membersOf, valueOfOwnMember } from './members.ts';

/** Something at any depth of plain data. */
export interface Content {
  readonly value: Value;
  /** The names of the members that lead to it. */
  readonly path: readonly ts.Node[];
  readonly isKey: boolean;
}

const MAX_DEPTH = 12;

/** The value, then all that it holds in collections, object literals and object types. Class instances stay closed. */
export function* contentsOf(workspace: Workspace, top: Value | undefined): Generator<Content> {
  const seen = new Set<ts.Node>();
  const pending = [{ value: top, path: [] as ts.Node[], isKey: false, depth: 0 }];
  for (const { value, path, isKey, depth } of pending) {
    if (!value || depth > MAX_DEPTH) continue;
    yield { value, path, isKey };
    if (value.kind === 'collection') {
      pending.push(
        { value: value.key, path, isKey: true, depth: depth + 1 },
        { value: value.element, path, isKey, depth: depth + 1 },
      );
    } else if (value.kind === 'object' || value.kind === 'shape') {
      for (const member of membersOf(workspace, value)) {
        if (seen.size === seen.add(member.nameNode).size) continue;
        pending.push({
          value: valueOfOwnMember(workspace, member),
          path: [...path, member.nameNode],
          isKey,
          depth: depth + 1,
        });
      }
    }
  }
}

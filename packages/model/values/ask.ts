import type ts from 'typescript';
import { memoizedByNode } from '../files/memo.ts';
import { Seam } from '../files/seam.ts';
import type { Workspace } from '../files/workspace.ts';
import { isFunction, isNullish, returnedBy } from '../syntax/nodes.ts';
import type { Value } from '../vocabulary/values.ts';
import { anyOf, refined } from './merge.ts';

// What a call means depends on its arguments, and so on the whole interpreter. All layers ask it through here.

export interface Interpreter {
  readonly valueOf: typeof valueOf;
  readonly valueOfType: typeof valueOfType;
  readonly valueOfMember: typeof valueOfMember;
}

const interpreter = new Seam<Interpreter>();

export function handInterpreter(workspace: Workspace, part: Interpreter): void {
  interpreter.hand(workspace, part);
}

/** What the model can tell of an expression, or of the thing that a declaration declares. */
export function valueOf(workspace: Workspace, node: ts.Node): Value | undefined {
  return interpreter.of(workspace).valueOf(workspace, node);
}

/** What a value of this type is. */
export function valueOfType(workspace: Workspace, node: ts.TypeNode): Value | undefined {
  return interpreter.of(workspace).valueOfType(workspace, node);
}

/** The value of `owner.name`. `node` is the access, by dot or by destructuring. */
export function valueOfMember(
  workspace: Workspace,
  owner: Value | undefined,
  name: string,
  node: ts.Node,
): Value | undefined {
  return interpreter.of(workspace).valueOfMember(workspace, owner, name, node);
}

export function valueOfAny(workspace: Workspace, nodes: readonly ts.Node[]): Value | undefined {
  return anyOf(nodes.filter((node) => !isNullish(node)).map((node) => valueOf(workspace, node)));
}

/** The text of a string literal, or of a constant that holds one. */
export function stringOf(workspace: Workspace, node: ts.Node | undefined): string | undefined {
  const value = node && valueOf(workspace, node);
  return value?.kind === 'primitive' ? value.text : undefined;
}

export function declaredTypeOf(workspace: Workspace, node: ts.Node): Value | undefined {
  const { type } = node as { type?: ts.TypeNode };
  return type && valueOfType(workspace, type);
}

export const returnValueOf = memoizedByNode((workspace, signature: ts.SignatureDeclaration) => {
  const returned = isFunction(signature) && !signature.asteriskToken ? returnedBy(signature) : [];
  return refined(declaredTypeOf(workspace, signature), valueOfAny(workspace, returned));
}, undefined);

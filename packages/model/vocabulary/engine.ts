import type ts from 'typescript';
import type { FunctionNode } from '../syntax/node-types.ts';
import type { Dialect } from './values.ts';

export interface Engine {
  readonly id: string;
  readonly name: string;
  readonly dialect: Dialect;
  /** A class, an object with an update method, a function, or the factory that returns one of them. */
  readonly node: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression | FunctionNode;
  readonly nameNode: ts.Node;
  /** The functions that the library or the game loop calls each frame. */
  readonly frames: readonly FunctionNode[];
  /** A base class for engines: to mention it is not to know any one engine. */
  readonly isBase: boolean;
}

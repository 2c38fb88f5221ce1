import type ts from 'typescript';

export type Call = ts.CallExpression | ts.NewExpression;

export type FunctionNode = ts.FunctionLikeDeclaration;

/** Taking a member out of something, by dot, bracket or destructuring. */
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.BindingElement;

import ts from 'typescript';
import type { Workspace } from '../files/workspace.ts';
import { memberAround } from '../syntax/members.ts';
import { isNullish, isStatic } from '../syntax/nodes.ts';
import { valueOf, valueOfAny, valueOfMember, valueOfType } from '../values/ask.ts';
import { elementOf } from '../values/collections.ts';
import { anyOf, concatenationOf, refined } from '../values/merge.ts';
import { originOfName, valueOfOrigin } from '../values/origins.ts';
import { PRIMITIVE } from '../vocabulary/value-kinds.ts';
import type { Value } from '../vocabulary/values.ts';
import { valueOfAccess } from './accesses.ts';
import { valueOfCall } from './calls.ts';
import { instanceOf } from './classes.ts';
import { valueOfDeclaration } from './declarations.ts';

const Kind = ts.SyntaxKind;

function valueOfThis(workspace: Workspace, node: ts.Node): Value | undefined {
  const member = memberAround(node);
  if (!member) return undefined;
  if (ts.isObjectLiteralExpression(member.parent)) return { kind: 'object', node: member.parent };
  if (!ts.isClassLike(member.parent)) return undefined;
  const type = valueOf(workspace, member.parent);
  return isStatic(member) ? type : instanceOf(workspace, type);
}

function valueOfBinary(
  workspace: Workspace,
  { left, operatorToken, right }: ts.BinaryExpression,
): Value | undefined {
  switch (operatorToken.kind) {
    case Kind.BarBarToken:
    case Kind.QuestionQuestionToken:
      return valueOfAny(workspace, [left, right]);
    case Kind.AmpersandAmpersandToken:
    case Kind.CommaToken:
    case Kind.EqualsToken:
    case Kind.QuestionQuestionEqualsToken:
    case Kind.BarBarEqualsToken:
      return valueOf(workspace, right);
    default:
      return PRIMITIVE;
  }
}

/** An array literal says what it holds only if it is this short; long ones are data tables. */
const MAX_SAMPLED_ITEMS = 16;

function valueOfArray(workspace: Workspace, { elements }: ts.ArrayLiteralExpression): Value {
  const spreads = elements.filter(ts.isSpreadElement).map(({ expression }) => valueOf(workspace, expression));
  const joined = spreads.length === elements.length && concatenationOf(spreads);
  if (joined) return joined;
  const element = anyOf(
    elements
      .slice(0, MAX_SAMPLED_ITEMS)
      .map((item) =>
        ts.isSpreadElement(item) ? elementOf(valueOf(workspace, item.expression)) : valueOf(workspace, item),
      ),
  );
  return { kind: 'collection', items: elements, element };
}

export function evaluate(workspace: Workspace, node: ts.Node): Value | undefined {
  switch (node.kind) {
    case Kind.Identifier:
      return valueOfOrigin(workspace, originOfName(workspace, node as ts.Identifier), node);
    case Kind.PropertyAccessExpression:
    case Kind.ElementAccessExpression:
      return valueOfAccess(workspace, node as ts.AccessExpression);
    case Kind.QualifiedName: {
      const { left, right } = node as ts.QualifiedName;
      return valueOfMember(workspace, valueOf(workspace, left), right.text, node);
    }
    case Kind.CallExpression:
    case Kind.NewExpression:
      return valueOfCall(workspace, node as ts.CallExpression);
    case Kind.ThisKeyword:
      return valueOfThis(workspace, node);
    case Kind.ParenthesizedExpression:
    case Kind.NonNullExpression:
    case Kind.SatisfiesExpression:
    case Kind.AwaitExpression:
    case Kind.ExpressionWithTypeArguments:
      return valueOf(workspace, (node as ts.ParenthesizedExpression).expression);
    case Kind.AsExpression:
    case Kind.TypeAssertionExpression: {
      const { type, expression } = node as ts.AssertionExpression;
      if (ts.isConstTypeReference(type)) return valueOf(workspace, expression);
      return refined(
        valueOfType(workspace, type),
        isNullish(expression) ? undefined : valueOf(workspace, expression),
      );
    }
    case Kind.ConditionalExpression: {
      const { whenTrue, whenFalse } = node as ts.ConditionalExpression;
      return valueOfAny(workspace, [whenTrue, whenFalse]);
    }
    case Kind.BinaryExpression:
      return valueOfBinary(workspace, node as ts.BinaryExpression);
    case Kind.ArrayLiteralExpression:
      return valueOfArray(workspace, node as ts.ArrayLiteralExpression);
    case Kind.ObjectLiteralExpression:
      return { kind: 'object', node: node as ts.ObjectLiteralExpression };
    case Kind.FunctionDeclaration:
    case Kind.FunctionExpression:
    case Kind.ArrowFunction:
    case Kind.MethodDeclaration:
    case Kind.MethodSignature:
      return { kind: 'function', node: node as ts.SignatureDeclaration };
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
      return { kind: 'primitive', text: (node as ts.StringLiteral).text };
    case Kind.NumericLiteral:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
    case Kind.TemplateExpression:
    case Kind.PrefixUnaryExpression:
      return PRIMITIVE;
    case Kind.SourceFile:
      return { kind: 'module', node: node as ts.SourceFile };
    default:
      return valueOfDeclaration(workspace, node);
  }
}

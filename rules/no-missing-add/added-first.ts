import ts from 'typescript';
import {
  argumentsOf,
  assignmentTo,
  insertAt,
  isRepeatable,
  listAround,
  meansTheSameAt,
  operationsIn,
  spacingOf,
  subjectKey,
  valueOf,
  type Call,
  type Edit,
  type Operation,
  type Workspace,
} from '../../packages/model/index.ts';

/** An add before the write, in the form of another add to the same entity. */
export function addBefore(workspace: Workspace, { node, entity, components }: Operation): Edit[] | undefined {
  const statement = assignmentTo(node)?.parent;
  if (!statement || !ts.isExpressionStatement(statement) || !listAround(statement)) return undefined;
  const mention = components[0]!.node;
  const subject = subjectKey(workspace, entity);
  const isModel = (add: Operation): boolean =>
    add.kind === 'add' &&
    add.components.length === 1 &&
    !add.isPartial &&
    !add.values &&
    subjectKey(workspace, add.entity) === subject &&
    argumentsOf(add.node as Call).every(isRepeatable) &&
    argumentsOf(add.node as Call).includes(add.components[0]!.node as ts.Expression) &&
    add.node.end <= statement.pos &&
    meansTheSameAt(statement, add.node);
  const isNamed = valueOf(workspace, mention)?.kind === 'component';
  const model = isNamed ? operationsIn(workspace, statement.parent).find(isModel) : undefined;
  if (!model) return undefined;
  const { text } = node.getSourceFile();
  const named = model.components[0]!.node;
  const add =
    text.slice(model.node.getStart(), named.getStart()) +
    mention.getText() +
    text.slice(named.end, model.node.end);
  return [insertAt(statement, statement.getStart(), `${add};${spacingOf(statement)}`)];
}

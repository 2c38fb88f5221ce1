import ts from 'typescript';
import {
  bindingOf,
  callTaking,
  isAssignment,
  isGlobalCall,
  lastName,
  nameNodeOf,
  unwrap,
  valueOf,
  within,
  wrapped,
  argumentsOf,
  type Workspace,
} from '../../packages/model/index.ts';

/** An empty container that has a name, and could come to be keyed by entity. */
export interface Table {
  /** The expression that makes it. */
  readonly node: ts.Expression;
  readonly form: 'Map' | 'Set' | 'object' | 'array';
  readonly declaration: ts.Node;
  readonly nameNode: ts.MemberName;
}

function formOf(workspace: Workspace, node: ts.Node): Table['form'] | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0 ? 'object' : undefined;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0 ? 'array' : undefined;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const name = lastName(node.expression);
  if (name === 'create') return isGlobalCall(workspace, node, 'Object.create') ? 'object' : undefined;
  return (name === 'Map' || name === 'Set') &&
    argumentsOf(node).length === 0 &&
    isGlobalCall(workspace, node, name)
    ? name
    : undefined;
}

/** The declaration that names a new value, through the hook or the schema's function that hands it on. */
function declarationAround(node: ts.Node): ts.Node | undefined {
  const { parent } = wrapped(node);
  if (ts.isParameter(parent)) return parent;
  if (ts.isArrowFunction(parent))
    return ts.isPropertyAssignment(parent.parent) ? parent.parent : declarationAround(parent);
  const taker = callTaking(node);
  return bindingOf(taker && /^use(?:Ref|Memo)$/.test(lastName(taker.expression) ?? '') ? taker : node);
}

/** A component's own storage is the library's to keep. */
function isComponentStorage(workspace: Workspace, declaration: ts.Node): boolean {
  const owner = ts.isPropertyAssignment(declaration) ? bindingOf(declaration.parent) : undefined;
  return [declaration, owner].some((one) => {
    const value = one && !isAssignment(one) ? valueOf(workspace, one) : undefined;
    return (
      value?.kind === 'column' ||
      (value?.kind === 'component' && value.component.dialect.facts.indexesByEntity === true)
    );
  });
}

export function tablesIn(workspace: Workspace, tree: ts.SourceFile): Table[] {
  const values = [
    ...within(tree, 'identifiers').map((name) =>
      (name.parent as ts.NamedDeclaration).name === name
        ? (name.parent as ts.PropertyAssignment).initializer
        : undefined,
    ),
    ...within(tree, 'assignments').map(({ right }) => right),
  ].flatMap((value) => (value ? unwrap(value) : []));
  const literals = values.filter((value) => !ts.isCallExpression(value) && !ts.isNewExpression(value));
  return [...literals, ...within(tree, 'calls')].flatMap((node): Table[] => {
    const form = formOf(workspace, node);
    const declaration = form && declarationAround(node);
    const nameNode = declaration && nameNodeOf(declaration);
    if (!form || !declaration || !nameNode || !ts.isMemberName(nameNode)) return [];
    return isComponentStorage(workspace, declaration) ? [] : [{ node, form, declaration, nameNode }];
  });
}

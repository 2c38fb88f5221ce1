import ts from 'typescript';
import { cachedOnNode } from '../files/memo.ts';
import {
  bindingOf,
  declaredName,
  hasModifier,
  isAssignment,
  lastName,
  textOf,
  unwrap,
} from '../syntax/nodes.ts';
import { within } from '../syntax/outline.ts';
import { lookUp } from './scopes.ts';

/** What a file exports, by syntax alone. */
export interface Exports {
  /** To a declaration, an export specifier or an expression. */
  readonly named: ReadonlyMap<string, readonly ts.Node[]>;
  /** The specifiers of `export * from`. */
  readonly forwarded: readonly string[];
  /** The names that its top-level declarations are exported under. */
  readonly namesOf: ReadonlyMap<ts.Node, readonly string[]>;
}

function boundBy(declaration: ts.VariableDeclaration | ts.ArrayBindingElement): ts.Node[] {
  if (ts.isOmittedExpression(declaration)) return [];
  return ts.isIdentifier(declaration.name) ? [declaration] : [...declaration.name.elements].flatMap(boundBy);
}

function isCommonJsExports(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'exports';
  return (
    ts.isPropertyAccessExpression(node) &&
    node.name.text === 'exports' &&
    lastName(node.expression) === 'module'
  );
}

/** The specifier of `require('…')`, also inside the interop calls that compilers emit. */
export function requiredSpecifier(node: ts.Node): string | undefined {
  const call = unwrap(node);
  if (!ts.isCallExpression(call) || !call.arguments[0]) return undefined;
  const callee = lastName(call.expression) ?? '';
  if (/^__(?:importStar|importDefault|toESM)$/.test(callee)) return requiredSpecifier(call.arguments[0]);
  return callee === 'require' && ts.isStringLiteralLike(call.arguments[0])
    ? call.arguments[0].text
    : undefined;
}

class Collector implements Exports {
  readonly named = new Map<string, ts.Node[]>();
  readonly forwarded: string[] = [];
  readonly namesOf = new Map<ts.Node, string[]>();

  add(
    name: string | undefined,
    target: ts.Node,
    local = ts.isIdentifier(target) ? target.text : undefined,
  ): void {
    if (name === undefined) return;
    this.named.set(name, [...(this.named.get(name) ?? []), target]);
    const declaration =
      local === undefined ? target : (lookUp(target, local) ?? lookUp(target, local, 'type'));
    if (declaration) this.namesOf.set(declaration, [...(this.namesOf.get(declaration) ?? []), name]);
  }

  addModern(statement: ts.Statement): void {
    if (ts.isExportAssignment(statement)) this.add('default', unwrap(statement.expression));
    else if (ts.isExportDeclaration(statement)) this.#addClause(statement);
    else if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
    else if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) this.add('default', statement);
    else if (ts.isVariableStatement(statement)) {
      for (const one of statement.declarationList.declarations.flatMap(boundBy))
        this.add(declaredName(one), one);
    } else if (!ts.isFunctionDeclaration(statement) || statement.body)
      this.add(declaredName(statement), statement);
  }

  #addClause({ exportClause: clause, moduleSpecifier }: ts.ExportDeclaration): void {
    if (!clause) this.forwarded.push(textOf(moduleSpecifier) ?? '');
    else if (ts.isNamespaceExport(clause)) this.add(clause.name.text, clause);
    else {
      for (const one of clause.elements) {
        this.add(one.name.text, one, moduleSpecifier ? undefined : (one.propertyName ?? one.name).text);
      }
    }
  }

  addCommonJs(expression: ts.Expression): void {
    if (ts.isCallExpression(expression) && lastName(expression.expression) === '__exportStar') {
      this.#forward(expression.arguments[0]);
    }
    if (!isAssignment(expression)) return;
    const value = unwrap(expression.right);
    // Compilers first set every export to `void 0`, in one chain.
    if (ts.isVoidExpression(value) || isAssignment(value)) return;
    if (isCommonJsExports(expression.left)) this.#addWhole(value);
    else if (
      ts.isPropertyAccessExpression(expression.left) &&
      isCommonJsExports(expression.left.expression)
    ) {
      this.add(expression.left.name.text, value);
    }
  }

  #addWhole(value: ts.Expression): void {
    this.add('default', value);
    this.#forward(value);
    if (!ts.isObjectLiteralExpression(value)) return;
    for (const property of value.properties) {
      if (ts.isSpreadAssignment(property)) this.#forward(property.expression);
      else if (ts.isShorthandPropertyAssignment(property)) this.add(property.name.text, property.name);
      else
        this.add(
          declaredName(property),
          ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property,
        );
    }
  }

  #forward(node: ts.Node | undefined): void {
    const specifier = node && requiredSpecifier(node);
    if (specifier) this.forwarded.push(specifier);
  }
}

export const exportsOf = cachedOnNode((container: ts.SourceFile | ts.ModuleBlock): Exports => {
  const exports = new Collector();
  for (const statement of container.statements) {
    if (ts.isExpressionStatement(statement)) exports.addCommonJs(statement.expression);
    else exports.addModern(statement);
  }
  return exports;
});

/** Whether a file's exports are one value, as in `module.exports = …`, that `require` returns as it is. */
export function exportsOneValue(tree: ts.SourceFile): boolean {
  return within(tree, 'assignments').some(
    ({ left, right }) =>
      isCommonJsExports(left) && !ts.isObjectLiteralExpression(right) && !requiredSpecifier(right),
  );
}

/** The declaration that other code refers to when it means `node`. */
export function declarationFor(node: ts.Node): ts.Node {
  const binding = ts.isExpression(node) ? bindingOf(node) : undefined;
  return binding && !ts.isExportAssignment(binding) ? binding : node;
}

/** The names under which a top-level declaration leaves its file. */
export function exportedNamesOf(declaration: ts.Node): readonly string[] {
  const container = ts.findAncestor(declaration.parent, ts.isModuleBlock) ?? declaration.getSourceFile();
  const target = ts.isBinaryExpression(declaration) ? declaration.right : declaration;
  return exportsOf(container).namesOf.get(target) ?? [];
}

import ts from 'typescript';
import {
  declaredName,
  isAssignment,
  lastName,
  positionAt,
  quoted,
  textOf,
  unwrap,
  type PresetName,
} from '../../model/index.ts';
import { Failure } from '../failure.ts';
import { shown } from '../files/places.ts';
import { spliced, type Splice } from '../files/splice.ts';
import { appendToList, insertion } from './lists.ts';
import { ESLINT_PLUGIN } from './survey.ts';

/** Functions that take configs, as arguments or in arrays, and join them. */
const JOINERS = /^(?:defineConfig|config)$/;

function descendantsOf(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  node.forEachChild((child) => void found.push(child, ...descendantsOf(child)));
  return found;
}

function isLoading(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  return ts.isVariableStatement(statement) && /=\s*require\(/.test(statement.getText());
}

/** An eslint.config file, which is read and edited but never run. */
export class FlatConfig {
  readonly #tree: ts.SourceFile;
  readonly #nodes: readonly ts.Node[];

  constructor(path: string, text: string) {
    const [error] = ts.transpileModule(text, { fileName: path, reportDiagnostics: true }).diagnostics ?? [];
    if (error?.start !== undefined) {
      const { line, column } = positionAt(text, error.start);
      throw new Failure(
        `${shown(path)}:${line}:${column}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
      );
    }
    this.#tree = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    this.#nodes = descendantsOf(this.#tree);
  }

  get isCommonJs(): boolean {
    return !ts.isExternalModule(this.#tree);
  }

  /** Whether it loads the plugin and does something with it. */
  get usesPlugin(): boolean {
    const name = this.#pluginName();
    return name === undefined ? this.mentions(ESLINT_PLUGIN) : this.#countOf(name) > 1;
  }

  /** The preset that it names, if that can be seen. */
  get preset(): string | undefined {
    const configs = `${this.#pluginName()}.configs`;
    const access = this.#nodes.find(
      (node) => ts.isPropertyAccessExpression(node) && node.expression.getText() === configs,
    );
    return access && lastName(access);
  }

  mentions(module: string): boolean {
    return this.#nodes.some((node) => ts.isStringLiteralLike(node) && node.text === module);
  }

  /** The text with the preset at the end of the exported list, or `undefined` if that list cannot be found. */
  withPreset(preset: PresetName): string | undefined {
    const known = this.#pluginName();
    const name = known ?? ['ecs', 'tenet', 'tenetEcs'].find((one) => this.#countOf(one) === 0);
    const list = this.#listIn(this.#exported());
    if (!list || name === undefined) return undefined;
    const items = ts.isCallExpression(list) ? list.arguments : list.elements;
    const entry = appendToList(list, items, `${name}.configs.${preset}`);
    return spliced(this.#tree.text, known ? entry : [this.#importOf(name, list), ...entry]);
  }

  #countOf(name: string): number {
    return this.#nodes.filter((node) => ts.isIdentifier(node) && node.text === name).length;
  }

  #pluginName(): string | undefined {
    const specifier = this.#nodes.find((node) => ts.isStringLiteralLike(node) && node.text === ESLINT_PLUGIN);
    const loader = specifier?.parent;
    if (!loader) return undefined;
    if (ts.isImportDeclaration(loader)) return loader.importClause?.name?.text;
    const isNamed = ts.isVariableDeclaration(loader.parent) || ts.isImportEqualsDeclaration(loader.parent);
    return isNamed ? declaredName(loader.parent) : undefined;
  }

  #exported(): ts.Node | undefined {
    const exported = this.#nodes.flatMap((node): ts.Node[] => {
      if (ts.isExportAssignment(node)) return [node.expression];
      if (ts.isExportSpecifier(node) && textOf(node.name) === 'default')
        return [node.propertyName ?? node.name];
      return isAssignment(node) && node.left.getText() === 'module.exports' ? [node.right] : [];
    });
    return exported.length === 1 ? exported[0] : undefined;
  }

  #listIn(exported: ts.Node | undefined): ts.ArrayLiteralExpression | ts.CallExpression | undefined {
    const node = exported && unwrap(exported);
    if (!node || ts.isArrayLiteralExpression(node)) return node;
    if (ts.isCallExpression(node) && JOINERS.test(lastName(node.expression) ?? '')) {
      const [first, second] = node.arguments;
      return first && !second && ts.isArrayLiteralExpression(first) ? first : node;
    }
    const constant = this.#tree.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList: list }) => (list.flags & ts.NodeFlags.Const ? [...list.declarations] : []))
      .find((one) => ts.isIdentifier(node) && declaredName(one) === node.text && one.end <= node.pos);
    return this.#listIn(constant?.initializer);
  }

  #importOf(name: string, user: ts.Node): Splice {
    const tree = this.#tree;
    const from = quoted(tree, ESLINT_PLUGIN);
    const end = tree.statements.some((statement) => statement.getText().endsWith(';')) ? ';' : '';
    const line = (this.isCommonJs ? `const ${name} = require(${from})` : `import ${name} from ${from}`) + end;
    const isDirective = (one: ts.Statement): boolean =>
      ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression);
    const above = tree.statements.filter((statement) => statement.end <= user.pos);
    const last = above.findLast(isLoading) ?? above.findLast(isDirective);
    if (!last) return insertion(tree.statements[0]!.getStart(tree, true), `${line}\n\n`);
    const position = ts.getTrailingCommentRanges(tree.text, last.end)?.at(-1)?.end ?? last.end;
    return insertion(position, `\n${line}`);
  }
}

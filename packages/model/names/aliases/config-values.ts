import ts from 'typescript';
import { directoryOf, joinPath } from '../../files/paths.ts';
import type { Workspace } from '../../files/workspace.ts';
import { isFunction, lastName, pathOf, receiverOf, returnedBy, textOf, unwrap } from '../../syntax/nodes.ts';
import { treeOf } from '../../syntax/parse.ts';
import { exportsOf } from '../exports.ts';
import { requestOf } from '../requests.ts';
import { declarationOf, lookUp } from '../scopes.ts';
import { isRelative, sourceAt } from '../source-files.ts';
import { pathCall } from './path-calls.ts';

type Arguments = ReadonlyMap<ts.Node, Constant>;

class Closure {
  constructor(
    readonly returned: ts.Node | undefined,
    readonly parameters: readonly ts.Node[],
    readonly outer: Arguments,
  ) {}
}

/** What an expression in a config comes to. `undefined` stands for "unknown". */
export type Constant = string | RegExp | Constant[] | Map<string, Constant> | Closure | undefined;

// They bound the stack and the time, for code that refers to itself.
const MAX_DEPTH = 40;
const MAX_STEPS = 20_000;
const MAX_LENGTH = 2_000;

/** A group that is repeated, which can take a pattern exponential time. */
const REPEATED_GROUP = /\)[*+{]/;

function patternOf(source: Constant, flags: Constant): RegExp | undefined {
  if (typeof source !== 'string' || REPEATED_GROUP.test(source)) return undefined;
  try {
    return new RegExp(source, typeof flags === 'string' && flags.includes('i') ? 'i' : '');
  } catch {
    return undefined;
  }
}

function joined(parts: readonly Constant[]): Constant {
  const text = parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
  return text !== undefined && text.length <= MAX_LENGTH ? text : undefined;
}

function memberOf(owner: Constant, name: Constant): Constant {
  if (typeof owner === 'string') return name === 'pathname' || name === 'href' ? owner : undefined;
  return owner instanceof Map && typeof name === 'string' ? owner.get(name) : undefined;
}

const listOf = (value: Constant): Constant[] => (Array.isArray(value) ? value : []);
const pairsOf = (value: Constant): [string, Constant][] => (value instanceof Map ? [...value] : []);

/** Folds the constants of a config file: strings, paths, lists and tables. None of its code is run. */
export class ConfigReader {
  #depth = 0;
  #steps = 0;

  /** `cwd` is the folder in which the config's tool is run. */
  constructor(
    readonly workspace: Workspace,
    readonly cwd: string,
  ) {}

  read(node: ts.Node | undefined, given: Arguments = new Map()): Constant {
    if (!node || this.#depth > MAX_DEPTH || ++this.#steps > MAX_STEPS) return undefined;
    this.#depth++;
    const value = given.has(node) ? given.get(node) : this.#fold(unwrap(node), given);
    this.#depth--;
    return value;
  }

  #fold(node: ts.Node, given: Arguments): Constant {
    const read = (part: ts.Node | undefined): Constant => this.read(part, given);
    const request = requestOf(node);
    if (request) return this.#imported(node, request.specifier, request.name);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isRegularExpressionLiteral(node)) {
      const end = node.text.lastIndexOf('/');
      return patternOf(node.text.slice(1, end), node.text.slice(end));
    }
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((span) => [read(span.expression), span.literal.text]);
      return joined([node.head.text, ...spans]);
    }
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind === ts.SyntaxKind.PlusToken) return joined([read(node.left), read(node.right)]);
      return kind === ts.SyntaxKind.AmpersandAmpersandToken
        ? read(node.right)
        : (read(node.left) ?? read(node.right));
    }
    if (ts.isConditionalExpression(node)) return this.#either(read(node.whenTrue), read(node.whenFalse));
    if (ts.isArrayLiteralExpression(node)) {
      return node.elements
        .flatMap((one) => (ts.isSpreadElement(one) ? listOf(read(one.expression)) : [read(one)]))
        .slice(0, MAX_LENGTH);
    }
    if (ts.isObjectLiteralExpression(node))
      return new Map(node.properties.flatMap((one) => this.#entries(one, given)));
    if (ts.isMetaProperty(node)) {
      const path = pathOf(node);
      return new Map(
        Object.entries({ url: path, filename: path, dirname: directoryOf(path), dir: directoryOf(path) }),
      );
    }
    if (ts.isPropertyAccessExpression(node)) return memberOf(read(node.expression), node.name.text);
    if (ts.isElementAccessExpression(node))
      return memberOf(read(node.expression), read(node.argumentExpression));
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#called(node, given);
    if (isFunction(node)) return new Closure(returnedBy(node).at(-1), node.parameters, given);
    return this.#named(node, given);
  }

  #named(node: ts.Node, given: Arguments): Constant {
    if (ts.isIdentifier(node)) {
      const declared = this.read(declarationOf(node), given);
      if (node.text === '__dirname') return declared ?? directoryOf(pathOf(node));
      return node.text === '__filename' ? (declared ?? pathOf(node)) : declared;
    }
    if (ts.isVariableDeclaration(node)) return this.read(node.initializer, given);
    if (ts.isExportSpecifier(node)) return this.read(lookUp(node, (node.propertyName ?? node.name).text));
    if (!ts.isBindingElement(node)) return undefined;
    const whole = this.read(node.parent.parent, given);
    return ts.isArrayBindingPattern(node.parent)
      ? listOf(whole)[node.parent.elements.indexOf(node)]
      : memberOf(whole, textOf(node.propertyName ?? node.name));
  }

  /** Which branch is taken is not known, so both count, the first before the second. */
  #either(first: Constant, second: Constant): Constant {
    if (first instanceof Map && second instanceof Map) return new Map([...second, ...first]);
    return Array.isArray(first) && Array.isArray(second) ? [...first, ...second] : (first ?? second);
  }

  #entries(property: ts.ObjectLiteralElementLike, given: Arguments): [string, Constant][] {
    if (ts.isSpreadAssignment(property)) return pairsOf(this.read(property.expression, given));
    const { name } = property;
    const key = ts.isComputedPropertyName(name) ? this.read(name.expression, given) : textOf(name);
    const value = ts.isPropertyAssignment(property) ? property.initializer : name;
    return typeof key === 'string' ? [[key, this.read(value, given)]] : [];
  }

  #imported(place: ts.Node, specifier: string, name: string): Constant {
    const from = directoryOf(pathOf(place));
    const path = isRelative(specifier) ? sourceAt(this.workspace, joinPath(from, specifier)) : undefined;
    const tree = path === undefined ? undefined : treeOf(this.workspace, path);
    if (!tree) return undefined;
    const { named } = exportsOf(tree);
    const key = name === 'module.exports' ? 'default' : name;
    if (named.has(key)) return this.read(named.get(key)![0]);
    const isWhole = key === '' || key === 'default';
    return isWhole ? new Map(Array.from(named, ([one, [node]]) => [one, this.read(node)])) : undefined;
  }

  #applied(callee: Constant, args: readonly Constant[]): Constant {
    if (!(callee instanceof Closure)) return undefined;
    const given = new Map(callee.outer);
    for (const [index, parameter] of callee.parameters.entries()) {
      const isRest = ts.isParameter(parameter) && parameter.dotDotDotToken;
      given.set(parameter, isRest ? args.slice(index) : args[index]);
    }
    return this.read(callee.returned, given);
  }

  #called(call: ts.CallExpression | ts.NewExpression, given: Arguments): Constant {
    const args = (call.arguments ?? []).flatMap((one) =>
      ts.isSpreadElement(one) ? listOf(this.read(one.expression, given)) : [this.read(one, given)],
    );
    const callee = this.read(call.expression, given);
    if (callee instanceof Closure) return this.#applied(callee, args);
    const declaration = ts.isIdentifier(call.expression) ? declarationOf(call.expression) : undefined;
    const name = (declaration && requestOf(declaration)?.name) ?? lastName(call.expression);
    const [first] = args;
    switch (name) {
      case 'RegExp':
        return patternOf(first, args[1]);
      case 'freeze':
        return first;
      case 'assign':
        return new Map(args.flatMap(pairsOf));
      case 'entries':
        return pairsOf(first);
      case 'fromEntries':
        return new Map(
          listOf(first)
            .map(listOf)
            .flatMap(([key, value]) => (typeof key === 'string' ? [[key, value] as const] : [])),
        );
      case 'map':
        return listOf(this.read(receiverOf(call), given)).map((item) => this.#applied(first, [item]));
      default:
        return args.every((one) => typeof one === 'string')
          ? pathCall(name, args, call, this.cwd)
          : undefined;
    }
  }
}

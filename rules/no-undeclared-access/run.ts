import ts from 'typescript';
import {
  callTaking,
  declarationOf,
  declaredName,
  isConstant,
  isNullish,
  isForeign,
  lastName,
  originOfName,
  positionalParametersOf,
  reassignmentsOf,
  textOf,
  unwrap,
  type Workspace,
} from '../../packages/model/index.ts';

/** One run of a function on an engine's behalf. A helper may need other components for each caller. */
export interface Run {
  /** A function, or a field with its initialiser. */
  readonly code: ts.Node;
  /** The class of `this`. */
  readonly self?: ts.ClassLikeDeclaration;
  /** The call that starts it, or the property whose getter it is. */
  readonly site?: ts.Node;
  /** Absent where they are not known. They are expressions of the caller. */
  readonly args?: readonly ts.Expression[];
  readonly caller?: Run;
  /** For a closure: the run in which it was made. */
  readonly maker?: Run;
  /** Others run this code too, so some of its branches may be only for them. */
  readonly isShared: boolean;
  readonly depth: number;
}

/** An expression, with the run that gives its names their meaning. Without a `node`, nothing was passed. */
export interface Source {
  readonly node: ts.Node | undefined;
  readonly run: Run | undefined;
}

const NOTHING: Source = { node: undefined, run: undefined };
const MAX_HOPS = 24;

function runOf(parameter: ts.ParameterDeclaration, run: Run | undefined): Run | undefined {
  return !run || run.code === parameter.parent ? run : runOf(parameter, run.maker);
}

/** The arguments from a parameter's place on, if that place can be told. */
function passedFrom(parameter: ts.ParameterDeclaration, run: Run | undefined): Source[] | undefined {
  const { args, caller } = runOf(parameter, run) ?? {};
  const index = positionalParametersOf(parameter.parent).indexOf(parameter);
  if (!args || args.slice(0, index).some(ts.isSpreadElement)) return undefined;
  return args.slice(index).map((node) => ({ node, run: caller }));
}

/** What a rest parameter gathers. */
export function gatheredBy({ node, run }: Source): Source[] | undefined {
  const declaration = node && ts.isIdentifier(node) ? declarationOf(node) : undefined;
  const isRest = declaration && ts.isParameter(declaration) && declaration.dotDotDotToken;
  return isRest ? passedFrom(declaration, run) : undefined;
}

class Tracer {
  #hops = 0;

  constructor(readonly workspace: Workspace) {}

  trace(source: Source): Source {
    if (!source.node) return source;
    const node = unwrap(source.node);
    const next = ++this.#hops > MAX_HOPS ? undefined : this.#step(node, source.run);
    return next ? this.trace(next) : { node, run: source.run };
  }

  #step(node: ts.Node, run: Run | undefined): Source | undefined {
    if (ts.isIdentifier(node)) {
      const origin = originOfName(this.workspace, node);
      return origin && !isForeign(origin) ? this.#held(origin, run) : undefined;
    }
    if (ts.isPropertyAccessExpression(node))
      return this.#part({ node: node.expression, run }, lastName(node));
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.QuestionQuestionToken)
      return undefined;
    const left = this.trace({ node: node.left, run });
    if (!left.node || isNullish(left.node)) return { node: node.right, run };
    return ts.isObjectLiteralExpression(left.node) ? left : undefined;
  }

  #held(declaration: ts.Node, run: Run | undefined): Source | undefined {
    if (ts.isVariableDeclaration(declaration))
      return isConstant(declaration) && declaration.initializer
        ? { node: declaration.initializer, run }
        : undefined;
    if (!ts.isParameter(declaration) && !ts.isBindingElement(declaration)) return undefined;
    if (declaration.dotDotDotToken || reassignmentsOf(declaration).length > 0) return undefined;
    const given = ts.isParameter(declaration)
      ? this.#passed(declaration, run)
      : this.#unpacked(declaration, run);
    return given && !this.trace(given).node ? { node: declaration.initializer, run } : given;
  }

  #passed(parameter: ts.ParameterDeclaration, run: Run | undefined): Source | undefined {
    const passed = passedFrom(parameter, run);
    const [first = NOTHING] = passed ?? [];
    return !passed || (first.node && ts.isSpreadElement(first.node)) ? undefined : first;
  }

  #unpacked(part: ts.BindingElement, run: Run | undefined): Source | undefined {
    const whole = ts.isObjectBindingPattern(part.parent) ? this.#held(part.parent.parent, run) : undefined;
    return whole && this.#part(whole, textOf(part.propertyName ?? part.name));
  }

  #part(whole: Source, name: string | undefined): Source | undefined {
    const { node, run } = this.trace(whole);
    const properties = name === undefined ? undefined : propertiesOf(node);
    const property = properties?.findLast((one) => [name, undefined].includes(declaredName(one)));
    if (!property) return properties && NOTHING;
    // A spread or a computed key may stand for any name.
    if (declaredName(property) === undefined) return undefined;
    if (ts.isPropertyAssignment(property)) return { node: property.initializer, run };
    return { node: ts.isShorthandPropertyAssignment(property) ? property.name : property, run };
  }
}

/** Only an object that is written out in a call, or as a parameter's default, is known to have just what it shows. */
export function propertiesOf(node: ts.Node | undefined): readonly ts.Node[] | undefined {
  if (!node || !ts.isObjectLiteralExpression(node)) return undefined;
  return callTaking(node) || ts.isParameter(node.parent) ? node.properties : undefined;
}

/** Follows an expression back through constants, parameters and options, as far as it is certain. */
export function sourceOf(workspace: Workspace, node: ts.Node | undefined, run: Run | undefined): Source {
  return new Tracer(workspace).trace({ node, run });
}

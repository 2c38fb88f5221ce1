import ts from 'typescript';
import {
  accessOn,
  argumentFor,
  argumentsOf,
  bindingOf,
  calleeOf,
  callOf,
  callTaking,
  contains,
  declarationFor,
  declaredName,
  firstIndex,
  foundEqual,
  hasUnseenUsers,
  isInType,
  isTestFile,
  lastName,
  lineageOf,
  modifiesArgument,
  pathOf,
  usagesOf,
  valueOf,
  viewsIn,
  wrapped,
  type Call,
  type Registration,
  type Unregistered,
  type Use,
} from '../../packages/model/index.ts';

/** A place where the library is given a component. */
export interface Handover {
  readonly effect: Unregistered;
  /** The call, or the view of which it is a term. */
  readonly node: ts.Node;
  /** The component's own name, from which it got there. */
  readonly mention: ts.Node;
}

/** An expression that is the component, or a list with it. */
interface Carrier {
  readonly node: ts.Node;
  readonly mention: ts.Node;
  readonly isList: boolean;
}

/** Members of a component that give something other than the component. */
const INERT_MEMBER = /^(?:name|schema|options|data|id|getName)$/;

/** Follows a component through lists, constants and the project's functions, to all that it is handed to. */
class Follower {
  readonly handovers: Handover[] = [];
  readonly #followed = new Set<ts.Node>();
  readonly #waiting: Carrier[] = [];

  constructor(
    readonly use: Use,
    readonly facts: Registration,
  ) {}

  /** Whether it stays in sight everywhere. */
  run(declaration: ts.Node): boolean {
    return this.#enter(declaration, undefined, false) && this.#drain();
  }

  #drain(): boolean {
    for (const carrier of this.#waiting) if (!this.#follow(carrier)) return false;
    return true;
  }

  #enter(declaration: ts.Node, mention: ts.Node | undefined, isList: boolean): boolean {
    const { workspace } = this.use;
    if (this.#followed.has(declaration)) return true;
    this.#followed.add(declaration);
    if (declaredName(declaration) === undefined && !ts.isClassLike(declaration)) return false;
    if (hasUnseenUsers(workspace, declaration)) return false;
    for (const node of usagesOf(workspace, declaration))
      if (!isInType(node) && !isTestFile(workspace, pathOf(node)))
        this.#waiting.push({ node, mention: mention ?? node, isList });
    return true;
  }

  #follow(carrier: Carrier): boolean {
    const { mention, isList } = carrier;
    const node = wrapped(carrier.node);
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent)) return this.#follow({ node: parent, mention, isList: true });
    if (ts.isSpreadElement(parent)) return this.#follow({ node: parent, mention, isList: false });
    if (ts.isConditionalExpression(parent)) return this.#follow({ ...carrier, node: parent });
    if (ts.isExpressionWithTypeArguments(parent)) return ts.isHeritageClause(parent.parent);
    if (ts.isBinaryExpression(parent) && isComparison(parent)) return true;
    if (ts.isForOfStatement(parent)) {
      const [variable] = ts.isVariableDeclarationList(parent.initializer)
        ? parent.initializer.declarations
        : [];
      return variable !== undefined && this.#enter(variable, mention, false);
    }
    const member = accessOn(node);
    if (member) return isList ? this.#followVisit(member, mention) : this.#isInert(lastName(member) ?? '');
    const call = callTaking(node);
    if (call) return this.#followArgument(call, { ...carrier, node });
    const binding = bindingOf(node);
    if (binding && ts.isVariableDeclaration(binding)) return this.#enter(binding, mention, isList);
    return binding !== undefined && this.#followTerms(binding, mention);
  }

  /** What a class declares is followed where it names the class, and may not pass `this` on. */
  #isInert(name: string): boolean {
    const { workspace, node } = this.use;
    const classes = ts.isClassLike(node) ? lineageOf(workspace, node).classes : [];
    return (
      INERT_MEMBER.test(name) ||
      classes.some(({ members }) => members.some((one) => declaredName(one) === name))
    );
  }

  #followVisit(member: ts.Node, mention: ts.Node): boolean {
    const visit = lastName(member) === 'forEach' ? callOf(member) : undefined;
    const [callback] = visit ? argumentsOf(visit) : [];
    const [parameter] = callback && ts.isFunctionLike(callback) ? callback.parameters : [];
    return parameter ? this.#enter(parameter, mention, false) : lastName(member) === 'length';
  }

  /** A list in a view's options, but not among its terms, says what the view listens to. */
  #followTerms(property: ts.Node, mention: ts.Node): boolean {
    const views = viewsIn(this.use.workspace, property.getSourceFile());
    const view = views[firstIndex(views, ({ node }) => node.end >= property.end)]?.node;
    const effect = view && contains(view, property) ? this.facts.effectOfTerm?.(this.use) : undefined;
    if (effect && view === property.parent) this.handovers.push({ effect, node: view, mention });
    return effect !== undefined;
  }

  #followArgument(call: Call, carrier: Carrier): boolean {
    const { workspace } = this.use;
    const { node, mention, isList } = carrier;
    const args = argumentsOf(call);
    const position = args.indexOf(node as ts.Expression);
    const callee = calleeOf(workspace, call);
    if (callee) {
      const last = callee.parameters.at(-1);
      if (last?.dotDotDotToken && position >= callee.parameters.length - 1)
        return this.#enter(last, mention, true);
      const parameter = callee.parameters.find((one) => argumentFor(one, call) === node);
      return (
        parameter !== undefined &&
        !ts.isParameterPropertyDeclaration(parameter, callee) &&
        this.#enter(parameter, mention, isList)
      );
    }
    const value = valueOf(workspace, call.expression);
    if (modifiesArgument(value, position)) return this.#follow({ ...carrier, node: call });
    // A method of one of the project's interfaces may do anything.
    const effect =
      value?.kind === 'function'
        ? undefined
        : this.facts.effectOf({ ...this.use, node: call, args }, position);
    if (effect) this.handovers.push({ effect, node: call, mention });
    return effect !== undefined;
  }
}

function isComparison(node: ts.BinaryExpression): boolean {
  return node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword || foundEqual(node, true) !== undefined;
}

/** All that the library is handed of the component at `use.node`. `undefined` if it may get there unseen. */
export function handoversOf(use: Use, facts: Registration): readonly Handover[] | undefined {
  const follower = new Follower(use, facts);
  return follower.run(declarationFor(use.node)) ? follower.handovers : undefined;
}

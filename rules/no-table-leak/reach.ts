import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  bindingOf,
  callOf,
  callTaking,
  declarationFor,
  enclosingFunction,
  goesOnWhen,
  hasUnseenUsers,
  isAssignment,
  isLibrary,
  lastName,
  libraryCallAt,
  nameNodeOf,
  originOfName,
  isForeign,
  parameterTaking,
  pathOf,
  textOf,
  unpackingInto,
  unwrap,
  valueOf,
  wrapped,
  hasModifier,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';
import {
  isMemberDeclaration,
  mentionsOfFunction,
  mentionsOfMember,
  mentionsOfVariable,
  type Mention,
} from './mentions.ts';
import { mayBeSpelledElsewhere } from './unused-functions.ts';

/** Beyond this many expressions a container counts as out of sight. */
const MAX_MENTIONS = 2000;

/** Globals that only read what they are given. */
const READER =
  /^(?:Array\.from|Object\.(?:keys|values|entries|fromEntries|hasOwn)|JSON\.stringify|console\.\w+|Map|Set|Boolean|structuredClone)$/;

/** Follows a container from the expression that makes it to all that is done with it. */
export class Reach {
  /** The expressions that stand for it where it is indexed, asked, or gone through. */
  readonly touches: Mention[] = [];
  /** The assignments that put something else in its place. */
  replacements: ts.Node[] = [];
  /** It gets to code that cannot be read, which may do anything with it. */
  isOutOfSight = false;
  readonly #pending = new Map<ts.Node, boolean>();
  readonly #arrivals = new Set<ts.Node>();

  /** `isHome` tells the methods and slots that may take it without its getting out of sight. */
  constructor(
    readonly workspace: Workspace,
    starts: readonly Mention[],
    readonly isHome: (place: ts.Node) => boolean = () => false,
  ) {
    this.#add(starts, true);
    for (const [node, isSure] of this.#pending) {
      this.isOutOfSight ||= this.#pending.size > MAX_MENTIONS || !this.#follow(node, isSure);
      if (this.isOutOfSight) return;
    }
    this.replacements = this.replacements.filter((one) => !this.#arrivals.has(one));
  }

  #add(mentions: readonly Mention[], isSure: boolean): true {
    for (const one of mentions)
      if (!this.#pending.has(one.node)) this.#pending.set(one.node, isSure && one.isSure);
    return true;
  }

  #goOn(node: ts.Node, isSure: boolean): true {
    return this.#add([{ node, isSure }], true);
  }

  /** False if it cannot be followed from here. */
  #follow(node: ts.Node, isSure: boolean): boolean {
    if (ts.isBindingElement(node) || ts.isVariableDeclaration(node) || ts.isParameter(node))
      return this.#intoVariable(node, isSure);
    const outer = wrapped(node);
    const { parent } = outer;
    const replacement = assignmentTo(node) ?? unpackingInto(outer);
    if (replacement) return this.replacements.push(replacement) > 0;
    if (accessOn(node) || isLookedInto(outer)) return this.touches.push({ node, isSure }) > 0;
    if (ts.isShorthandPropertyAssignment(parent)) return this.#intoMember(parent, isSure);
    if (ts.isParameter(parent)) return this.#intoVariable(parent, isSure);
    const binding = bindingOf(node);
    if (binding) return this.#into(binding, isSure);
    const taker = callTaking(node);
    if (taker) return this.#intoCall(node, taker, isSure);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.#outOfFunction(node, isSure);
    if (ts.isConditionalExpression(parent)) return parent.condition === outer || this.#goOn(parent, isSure);
    if (ts.isBinaryExpression(parent)) return goesOnWhen(parent) === undefined || this.#goOn(parent, isSure);
    return ts.isStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent);
  }

  #into(binding: ts.Node, isSure: boolean): boolean {
    if (isAssignment(binding)) {
      this.#arrivals.add(binding);
      this.#goOn(binding, isSure);
    }
    if (isMemberDeclaration(binding)) return this.#intoMember(binding, isSure);
    const target = isAssignment(binding) ? unwrap(binding.left) : undefined;
    if (target && ts.isElementAccessExpression(target)) return this.isHome(target);
    const variable = target ? ts.isIdentifier(target) && originOfName(this.workspace, target) : binding;
    return (
      !!variable &&
      !isForeign(variable) &&
      !ts.isExportAssignment(variable) &&
      this.#intoVariable(variable, isSure)
    );
  }

  #intoVariable(variable: ts.Node, isSure: boolean): boolean {
    const { name } = variable as ts.VariableDeclaration;
    if (!name || !ts.isIdentifier(name)) return name !== undefined && ts.isArrayBindingPattern(name);
    if (!enclosingFunction(variable) && hasUnseenUsers(this.workspace, variable)) return false;
    const isField = ts.isParameter(variable) && ts.isParameterPropertyDeclaration(variable, variable.parent);
    return (
      this.#add(mentionsOfVariable(this.workspace, variable), isSure) &&
      (!isField || this.#intoMember(variable, isSure))
    );
  }

  #intoMember(place: ts.Node, isSure: boolean): boolean {
    const { workspace } = this;
    const name = textOf(nameNodeOf(place));
    if (ts.isObjectLiteralExpression(place.parent) && isOpenedUp(workspace, place.parent)) return false;
    if (name === undefined || mayBeSpelledElsewhere(workspace, place, name)) return false;
    const isHidden = name.startsWith('#') || hasModifier(place, ts.SyntaxKind.PrivateKeyword);
    if (!isHidden && isLibrary(workspace, pathOf(place))) return false;
    return this.#add(mentionsOfMember(workspace, place), isSure);
  }

  #intoCall(node: ts.Node, call: Call, isSure: boolean): boolean {
    const parameter = parameterTaking(this.workspace, node);
    if (parameter) return this.#intoVariable(parameter, isSure);
    const callee = valueOf(this.workspace, call.expression);
    if (callee?.kind === 'foreign' && callee.specifier === '' && READER.test(callee.name))
      return this.touches.push({ node, isSure }) > 0;
    return lastName(call.expression) === 'useRef'
      ? this.#intoRef(call, isSure)
      : this.isHome(unwrap(call.expression));
  }

  #intoRef(call: Call, isSure: boolean): boolean {
    const variable = bindingOf(call);
    const uses =
      variable && ts.isVariableDeclaration(variable)
        ? mentionsOfVariable(this.workspace, variable)
        : undefined;
    return uses?.every(({ node }) => accessOn(node) && this.#goOn(accessOn(node)!, isSure)) ?? false;
  }

  #outOfFunction(node: ts.Node, isSure: boolean): boolean {
    const fn = enclosingFunction(node)!;
    const taker = callTaking(fn);
    if (taker && lastName(taker.expression) === 'useMemo') return this.#goOn(taker, isSure);
    // A function in a schema makes the value of its field.
    const schema = ts.isPropertyAssignment(fn.parent) ? callTaking(fn.parent.parent) : undefined;
    if (schema && libraryCallAt(this.workspace, schema)) return this.#intoMember(fn.parent, isSure);
    const mentions = mentionsOfFunction(this.workspace, fn);
    if (!mentions || hasUnseenUsers(this.workspace, declarationFor(fn))) return false;
    if (ts.isGetAccessor(fn)) return this.#add(mentions, isSure);
    return mentions.every((one) => callOf(one.node) && this.#goOn(callOf(one.node)!, isSure && one.isSure));
  }
}

function isLookedInto(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  return (
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent)
  );
}

/** Whether an object's members can be reached without their names: `Object.values(tables)`, `tables[kind]`, or by another package. */
function isOpenedUp(workspace: Workspace, object: ts.Node, depth = 0): boolean {
  const { parent } = wrapped(object);
  const access = accessOn(object);
  if (access) return lastName(access) === undefined;
  if (ts.isPropertyAssignment(parent)) return isOpenedUp(workspace, parent.parent, depth);
  const taker = callTaking(object);
  if (taker) return !parameterTaking(workspace, object) && !libraryCallAt(workspace, taker);
  const binding = depth === 0 ? bindingOf(object) : undefined;
  if (!binding) return ts.isForInStatement(parent) || ts.isJsxExpression(parent);
  if (ts.isExportAssignment(binding)) return true;
  if (ts.isVariableDeclaration(binding) && hasUnseenUsers(workspace, binding)) return true;
  const mentions = isMemberDeclaration(binding)
    ? mentionsOfMember(workspace, binding)
    : mentionsOfVariable(workspace, binding);
  return mentions.some(({ node }) => isOpenedUp(workspace, node, depth + 1));
}

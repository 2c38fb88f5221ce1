import ts from 'typescript';
import {
  contains,
  declarationFor,
  engineFactsOf,
  extendedBy,
  HAND_ROLLED_BASE,
  hasModifier,
  heritageOf,
  isAssignment,
  isFunction,
  isPublished,
  lastName,
  lineageOf,
  membersIn,
  membersOf,
  namesWithin,
  staticViewsOf,
  valueOf,
  valueOfOwnMember,
  valueOfType,
  type Engine,
  type Member,
  type Workspace,
} from '../../packages/model/index.ts';

const Kind = ts.SyntaxKind;
const NOT_ITS_OWN_OFFER = [
  Kind.PrivateKeyword,
  Kind.ProtectedKeyword,
  Kind.OverrideKeyword,
  Kind.DeclareKeyword,
];

function isHidden({ name, declaration }: Member): boolean {
  const comments = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
  return (
    /^[#_]/.test(name) ||
    NOT_ITS_OWN_OFFER.some((kind) => hasModifier(declaration, kind)) ||
    /@(?:private|protected|internal|override)\b/.test(comments)
  );
}

function lifecycleOf(workspace: Workspace, { dialect }: Engine): string[] {
  const { frameMethods, lifecycle } = engineFactsOf(workspace, dialect);
  return [...frameMethods, ...lifecycle];
}

/** What the project's base classes and its interface for engines declare is its own lifecycle. */
function inheritedNamesOf(workspace: Workspace, node: ts.ClassLikeDeclaration): string[] {
  const { classes } = lineageOf(workspace, node);
  const contracts = classes
    .flatMap((one) => heritageOf(one, Kind.ImplementsKeyword))
    .filter((type) => HAND_ROLLED_BASE.test(lastName(type.expression) ?? ''))
    .flatMap((type) => membersOf(workspace, valueOfType(workspace, type)));
  return [...classes.slice(1).flatMap((one) => membersIn(one)), ...contracts].map(({ name }) => name);
}

function offeredByClass(workspace: Workspace, node: ts.ClassLikeDeclaration): Member[] {
  const inherited = inheritedNamesOf(workspace, node);
  const hasUnseenBase = extendedBy(lineageOf(workspace, node).classes.at(-1) ?? node) !== undefined;
  const views = staticViewsOf(workspace, node);
  return membersIn(node).filter(({ name, declaration, isStatic }) => {
    // `this.enabled = false` may set a field that the library declares.
    if (inherited.includes(name) || (hasUnseenBase && isAssignment(declaration))) return false;
    const isConstant =
      isStatic &&
      hasModifier(declaration, Kind.ReadonlyKeyword) &&
      valueOf(workspace, declaration)?.kind === 'primitive';
    return !isConstant && !views.some((view) => contains(declaration, view.node));
  });
}

/** An object cannot hide what its own methods reach through `this`, so only its other functions count. */
function offeredByObject(workspace: Workspace, node: ts.ObjectLiteralExpression): Member[] {
  return membersIn(node).filter(
    (member) =>
      valueOfOwnMember(workspace, member)?.kind === 'function' && namesWithin(node, member.name).length === 1,
  );
}

/** The members that an engine offers to other code, beyond those that its library or game loop calls. */
export function publicMembersOf(workspace: Workspace, engine: Engine): Member[] {
  if (engine.isBase && engine.dialect.facts.hasPlainEngines) return [];
  // A scheduler takes a function, and the class around that is no engine.
  if (engine.dialect.facts.scheduler) return [];
  if (isPublished(workspace, declarationFor(engine.node))) return [];
  const [frame] = engine.frames;
  const made = frame && (ts.isPropertyAssignment(frame.parent) ? frame.parent.parent : frame.parent);
  const owner = isFunction(engine.node) ? made : engine.node;
  const offered =
    owner && ts.isClassLike(owner)
      ? offeredByClass(workspace, owner)
      : owner && ts.isObjectLiteralExpression(owner)
        ? offeredByObject(workspace, owner)
        : [];
  const lifecycle = lifecycleOf(workspace, engine);
  return offered.filter((member) => !lifecycle.includes(member.name) && !isHidden(member));
}

import ts from 'typescript';
import {
  aliasedBy,
  argumentsOf,
  callTaking,
  declarationOf,
  isCall,
  isRedefined,
  libraryCallAt,
  mayBeLibraryCall,
  operationAt,
  operationsIn,
  subjectOf,
  valueOf,
  viewsIn,
  within,
  wrapped,
  type Component,
  type ComponentForm,
  type Dialect,
  type OperationKind,
  type Workspace,
} from '../../packages/model/index.ts';

/** A component that is named in the one form where the library needs the other. */
export interface WrongForm {
  readonly node: ts.Node;
  readonly component: Component;
  readonly wanted: ComponentForm;
  readonly place: OperationKind | 'term';
  readonly dialect: Dialect;
}

interface Mention extends Omit<WrongForm, 'wanted'> {
  /** The call or the declaration that it stands in. */
  readonly owner: ts.Node;
}

/** A type annotation is no proof: the code must show where the object came from. */
function isInstance(workspace: Workspace, node: ts.Node): boolean {
  const subject = subjectOf(workspace, node);
  if (!ts.isExpression(subject) && isRedefined(subject)) return false;
  const isWhole = !ts.isVariableDeclaration(subject) || ts.isIdentifier(subject.name);
  const source = (isWhole && aliasedBy(subject)) || subject;
  if (ts.isNewExpression(source)) return true;
  const value = valueOf(workspace, source);
  return value?.kind === 'data' && value.path.length === 0 && operationAt(workspace, source)?.kind === 'get';
}

function isType(workspace: Workspace, node: ts.Node): boolean {
  const value = valueOf(workspace, node);
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
  if (declaration && (ts.isParameter(declaration) || isRedefined(declaration))) return false;
  return (
    (value?.kind === 'component' && ts.isClassLike(value.component.node)) ||
    (value?.kind === 'library' && !value.node && !isCall(node))
  );
}

function* mentionsIn(workspace: Workspace, tree: ts.SourceFile): Generator<Mention> {
  for (const { kind, node: owner, components, dialect } of operationsIn(workspace, tree)) {
    // An operation on all that a query requires mentions nothing.
    const named = isCall(owner) ? components.filter(({ node }) => node !== owner) : [];
    for (const one of named) yield { ...one, owner, place: kind, dialect };
  }
  for (const { node: owner, terms, dialect } of viewsIn(workspace, tree))
    for (const { node, component } of terms) yield { node, component, owner, place: 'term', dialect };
  for (const owner of within(tree, 'calls')) {
    const made =
      mayBeLibraryCall(workspace, owner) && libraryCallAt(workspace, owner) && !operationAt(workspace, owner)
        ? valueOf(workspace, owner)
        : undefined;
    if (made?.kind !== 'entity') continue;
    for (const { node, component } of made.parts?.terms ?? [])
      yield { node, component, owner, place: 'add', dialect: made.dialect };
  }
}

/** `add(Health, other.read(Health))` */
function mayBeValues({ node, place, dialect }: Mention): boolean {
  if (place !== 'add' || !dialect.misuses?.mixups?.listsValues) return false;
  const call = callTaking(node);
  return !call || argumentsOf(call)[0] !== wrapped(node);
}

export function* wrongFormsIn(workspace: Workspace, tree: ts.SourceFile): Generator<WrongForm> {
  for (const mention of mentionsIn(workspace, tree)) {
    const { node, component, owner, place, dialect } = mention;
    const formFor = dialect.misuses?.mixups?.formFor;
    if (!formFor || node.getSourceFile() !== tree) continue;
    const given = isType(workspace, node) ? 'type' : isInstance(workspace, node) ? 'instance' : undefined;
    const wanted = given && formFor({ workspace, dialect, node: owner, self: undefined }, place, component);
    if (wanted && wanted !== given && !mayBeValues(mention)) yield { ...mention, wanted };
  }
}

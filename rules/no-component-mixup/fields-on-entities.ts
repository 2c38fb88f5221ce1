import ts from 'typescript';
import {
  accessesNamedIn,
  argumentsOf,
  assignmentTo,
  declarationOf,
  declaredTypeOf,
  fieldNamed,
  groupedBy,
  holderOf,
  isGlobalCall,
  isTestFile,
  memoized,
  pathOf,
  projectRootOf,
  some,
  subjectOf,
  textIndexOf,
  textOf,
  treeOf,
  valueOf,
  valueOfType,
  within,
  type Component,
  type EntityValue,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';

/** A field of a component that is taken from the entity itself. */
export interface FieldOnEntity {
  readonly access: ts.PropertyAccessExpression | ts.BindingElement;
  readonly name: ts.Node;
  readonly entity: EntityValue;
  /** The required components that have such a field. */
  readonly components: readonly Component[];
  /** The code says that the entity is of the component's type. */
  readonly isMistyped: boolean;
}

function castOf(workspace: Workspace, node: ts.Node | undefined): Value | undefined {
  if (node && (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)))
    return castOf(workspace, node.expression);
  return node && ts.isAssertionExpression(node) ? valueOfType(workspace, node.type) : undefined;
}

/** The component that a cast or an annotation takes the entity for. */
function claimedFor(workspace: Workspace, holder: ts.Node): Component | undefined {
  const variable = ts.isIdentifier(holder)
    ? declarationOf(holder)
    : ts.isExpression(holder)
      ? undefined
      : holder;
  const type = variable
    ? (declaredTypeOf(workspace, variable) ??
      castOf(workspace, (variable as ts.VariableDeclaration).initializer))
    : castOf(workspace, holder);
  return type?.kind === 'data' ? type.component : undefined;
}

function mayBeAnEntity(workspace: Workspace, node: ts.Node): boolean {
  const kind = valueOf(workspace, node)?.kind;
  return kind === undefined || kind === 'entity' || kind === 'shape';
}

function isPutOnEntityIn(workspace: Workspace, tree: ts.SourceFile, name: string): boolean {
  const isStored = (access: ts.Node): boolean => {
    const operator = assignmentTo(access)?.operatorToken.kind;
    const isPlain = operator !== undefined && /^(?:\?\?|\|\|)?=$/.test(ts.tokenToString(operator) ?? '');
    return isPlain && mayBeAnEntity(workspace, holderOf(access));
  };
  return some(accessesNamedIn(tree, name), isStored);
}

/** Whether the game keeps a property of its own on entities, under this name. */
const isPutOnEntities = memoized((workspace, key: string): boolean => {
  const [root = '', name = ''] = key.split('\0');
  const treesOf = (paths: Iterable<string>): ts.SourceFile[] =>
    [...paths].flatMap((path) => (isTestFile(workspace, path) ? [] : (treeOf(workspace, path) ?? [])));
  const index = textIndexOf(workspace, root);
  return (
    treesOf(index.mentioning(name)).some((tree) => isPutOnEntityIn(workspace, tree, name)) ||
    takesAnyProperty(workspace, root)
  );
}, true);

const COPIES_PROPERTIES = /\bObject\.(?:assign|definePropert)|\]\s*=[^=]/;

/** `Object.assign(entity, …)` or `entity[key] = …` */
const takesAnyProperty = memoized((workspace, root: string): boolean => {
  const isEntity = (node: ts.Node | undefined): boolean =>
    node !== undefined && valueOf(workspace, node)?.kind === 'entity';
  const copies = (tree: ts.SourceFile): boolean =>
    within(tree, 'assignments').some(
      ({ left }) => ts.isElementAccessExpression(left) && isEntity(left.expression),
    ) ||
    within(tree, 'calls').some(
      (call) =>
        ['assign', 'defineProperty', 'defineProperties'].some((name) =>
          isGlobalCall(workspace, call, `Object.${name}`),
        ) && isEntity(argumentsOf(call)[0]),
    );
  return some(textIndexOf(workspace, root).matching(COPIES_PROPERTIES), (path) => {
    const tree = isTestFile(workspace, path) ? undefined : treeOf(workspace, path);
    return tree !== undefined && copies(tree);
  });
}, true);

function fieldOnEntityAt(workspace: Workspace, access: ts.Node): FieldOnEntity | undefined {
  const isNamed =
    ts.isPropertyAccessExpression(access) ||
    (ts.isBindingElement(access) && ts.isObjectBindingPattern(access.parent) && !access.dotDotDotToken);
  if (!isNamed) return undefined;
  const name = (ts.isBindingElement(access) && access.propertyName) || access.name;
  const text = textOf(name);
  const entity = valueOf(workspace, holderOf(access));
  if (entity?.kind !== 'entity' || text === undefined) return undefined;
  const { dialect, from, isId } = entity;
  const bare = dialect.misuses?.mixups?.bareEntities;
  if (!bare || !from || isId || bare.members.includes(text) || text in Object.prototype) return undefined;

  const hasField = (component: Component): boolean =>
    fieldNamed(workspace, component, text)?.isStatic === false;
  const claimed = claimedFor(workspace, holderOf(access));
  if (claimed && hasField(claimed)) return { access, name, entity, components: [claimed], isMistyped: true };
  const required = from.view?.terms.filter(({ presence }) => presence === 'required') ?? [];
  const components = required.map(({ component }) => component).filter(hasField);
  if (components.length === 0) return undefined;
  const root = projectRootOf(workspace, pathOf(access));
  const mayHaveIt =
    (bare.extendedBy !== undefined && textIndexOf(workspace, root).matchingCode(bare.extendedBy).size > 0) ||
    (dialect.facts.entities === 'objects' && isPutOnEntities(workspace, `${root}\0${text}`));
  return mayHaveIt ? undefined : { access, name, entity, components, isMistyped: false };
}

/** A list for each entity, since one slip is behind them all. */
export function fieldsOnEntitiesIn(workspace: Workspace, tree: ts.SourceFile): FieldOnEntity[][] {
  const found = within(tree, 'accesses').flatMap((access) => fieldOnEntityAt(workspace, access) ?? []);
  return [...groupedBy(found, ({ access }) => subjectOf(workspace, holderOf(access))).values()];
}

import ts from 'typescript';
import {
  accessOn,
  aliasedBy,
  argumentsOf,
  assignmentTo,
  calleeOf,
  callOf,
  callTaking,
  contains,
  contentsOf,
  declarationOf,
  declaredName,
  dialectTakingAsEntity,
  engineOfValue,
  isConstant,
  isFunction,
  isGrowingMethod,
  isNullish,
  isReference,
  isStatic,
  isStepped,
  lastName,
  referencesTo,
  runAround,
  unwrap,
  valueOf,
  within,
  wrapped,
  type DataValue,
  type Engine,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';
import { holdersOf, type Holder } from './holders.ts';
import { isScratch } from './scratch.ts';

type EntityState = 'keyed' | 'entities';

/** Something that an engine remembers from one frame to the next. */
export interface State {
  readonly kind: EntityState | 'counter';
  readonly name: string;
  readonly node: ts.Node;
}

function belongsToEntity(value: Value | undefined): boolean {
  if (value?.kind === 'data')
    return value.path.length === 0 && value.component.kind === 'component' && isAttached(value);
  return (
    value?.kind === 'entity' ||
    value?.kind === 'row' ||
    (value?.kind === 'query' && value.form === 'copy' && value.view !== undefined)
  );
}

/** A component's class can serve as a plain value too, unless the library keeps an instance for each entity. */
function isAttached({ access, component }: DataValue): boolean {
  return access
    ? lastName(access.entity) !== 'world'
    : component.dialect.facts.hasComponentInstances === true;
}

function stateByType(workspace: Workspace, { value, declaration }: Holder): EntityState | undefined {
  // An object that is handed in is a service or a context, whatever it holds.
  const isOpaque =
    value?.kind === 'shape' &&
    (ts.isParameter(declaration) ||
      (!ts.isVariableDeclaration(declaration) && !(declaration as ts.PropertyDeclaration).initializer));
  // So is what a cache keeps for each object of some other kind.
  const isCache = value?.kind === 'collection' && value.key !== undefined && value.key.kind !== 'primitive';
  const contents = isOpaque ? [] : [...contentsOf(workspace, value)];
  const found = contents.find(
    (content) => belongsToEntity(content.value) && !(isCache && content.path.length > 0),
  );
  return found && (found.isKey ? 'keyed' : 'entities');
}

/** Whether an expression is an entity, holds one, or is made from one's id. */
function involvesEntity(workspace: Workspace, expression: ts.Node, depth = 0): boolean {
  const node = unwrap(ts.isSpreadElement(expression) ? expression.expression : expression);
  const value = valueOf(workspace, node);
  if (value?.kind === 'query') return ts.isSpreadElement(expression) || belongsToEntity(value);
  if (
    value?.kind !== 'shape' &&
    [...contentsOf(workspace, value)].some((content) => belongsToEntity(content.value))
  )
    return true;
  if (ts.isTemplateExpression(node))
    return node.templateSpans.some((span) => involvesEntity(workspace, span.expression, depth));
  const declaration = ts.isIdentifier(node) && depth < 2 ? declarationOf(node) : undefined;
  const alias = declaration && aliasedBy(declaration);
  if (alias) return involvesEntity(workspace, alias, depth + 1);
  // A subscription or a job lives on with the entity that its callback has captured.
  const callbacks = ts.isCallExpression(node)
    ? within(node, 'functions').filter((fn) => runAround(fn.body!) === fn)
    : [];
  return callbacks.some((fn) =>
    within(fn, 'identifiers')
      .filter(isReference)
      .some(
        (name) => !contains(fn, declarationOf(name) ?? fn) && valueOf(workspace, name)?.kind === 'entity',
      ),
  );
}

/** The member of the holder that a use goes on to, as far as plain property names lead. */
function innermostOf(use: ts.Node): ts.Node {
  const access = accessOn(use);
  return access && ts.isPropertyAccessExpression(access) && !callOf(access) ? innermostOf(access) : use;
}

/** Plain containers are the engine's own. An instance of a class may be a service, whose contents are its affair. */
function isContainer({ value, declaration }: Holder): boolean {
  const initializer = (declaration as ts.VariableDeclaration).initializer;
  if (
    initializer &&
    ts.isCallExpression(initializer) &&
    /^(?:useRef|create)$/.test(lastName(initializer.expression) ?? '')
  )
    return true;
  if (value?.kind === 'instance')
    return value.of.kind === 'foreign' && value.of.specifier === '' && value.of.name.endsWith('Array');
  return value?.kind === 'collection' || value?.kind === 'object';
}

function isGrowingAt(use: ts.Node): boolean {
  return isGrowingMethod(lastName(accessOn(use) ?? use));
}

/** What a function of the project's puts into a container that it is handed. */
function stateByCallee(workspace: Workspace, holder: Holder, use: ts.Node): EntityState | undefined {
  const call = isContainer(holder) ? callTaking(use) : undefined;
  const parameter =
    call && calleeOf(workspace, call)?.parameters[argumentsOf(call).indexOf(wrapped(use) as ts.Expression)];
  return (parameter ? referencesTo(parameter) : [])
    .map((inner) => stateByUse(workspace, holder, inner))
    .find(Boolean);
}

function stateByUse(workspace: Workspace, holder: Holder, use: ts.Node): EntityState | undefined {
  const target = isContainer(holder) ? innermostOf(use) : use;
  const assigned = assignmentTo(target)?.right;
  if (assigned) return !isNullish(assigned) && involvesEntity(workspace, assigned) ? 'entities' : undefined;
  const access = isContainer(holder) ? accessOn(target) : undefined;
  if (!access)
    return target === use && !holder.value && dialectTakingAsEntity(workspace, use) ? 'entities' : undefined;
  const call = callOf(access);
  const isIndexed =
    !call &&
    ts.isElementAccessExpression(access) &&
    (assignmentTo(innermostOf(access)) ?? isStepped(innermostOf(access)));
  const isLookUp =
    call && /^(?:get|has|delete)$/.test(lastName(access) ?? '') && holder.uses.some(isGrowingAt);
  if (isLookUp)
    return argumentsOf(call).some((key) => valueOf(workspace, key)?.kind === 'entity') ? 'keyed' : undefined;
  if (!isIndexed && !(call && isGrowingMethod(lastName(access)))) return undefined;
  const parts = isIndexed ? [access.argumentExpression, assignmentTo(access)?.right] : argumentsOf(call!);
  const position = parts.findIndex((part) => part && !isFunction(part) && involvesEntity(workspace, part));
  return position < 0
    ? undefined
    : position === 0 && (isIndexed || lastName(access) === 'set')
      ? 'keyed'
      : 'entities';
}

const TIME_WORD = /\b(?:t|now|time|timestamp|elapsed\w*|\w*Time)\b/;

/** Whether a use counts on from the last value, or notes the time for a later comparison. */
function isCounting(
  workspace: Workspace,
  holder: Holder,
  use: ts.Node,
  targets: readonly ts.Node[],
): boolean {
  if (isStepped(use)) return true;
  const assignment = assignmentTo(use);
  if (!assignment) return false;
  const { right, operatorToken } = assignment;
  const isText = (value: Value | undefined): boolean =>
    value?.kind === 'primitive' && value.text !== undefined;
  if (isText(valueOf(workspace, right)) || ts.isTemplateExpression(right) || isText(holder.value))
    return false;
  if (/^[-+]=$/.test(operatorToken.getText())) return true;
  const isArithmetic = (node: ts.Node): boolean => {
    const { parent } = wrapped(node);
    return ts.isBinaryExpression(parent) && /^(?:[-+]|[<>]=?)$/.test(parent.operatorToken.getText());
  };
  const reads = targets.filter((other) => other.getText() === use.getText() && isArithmetic(other));
  return reads.some((read) => contains(right, read)) || (reads.length > 0 && TIME_WORD.test(right.getText()));
}

function isSetUp(engine: Engine, place: ts.Node): boolean {
  const run = runAround(place);
  if (!run || engine.frames.includes(run)) return !run;
  return (
    run === engine.node ||
    ts.isConstructorDeclaration(run) ||
    engine.dialect.facts.lifecycle.includes(declaredName(run) ?? '')
  );
}

function isCounter(workspace: Workspace, engine: Engine, holder: Holder): boolean {
  const isRecord = isContainer(holder) && holder.value?.kind !== 'collection';
  const targets = holder.uses
    .map((use) => (isRecord ? innermostOf(use) : use))
    .filter((use) => !isSetUp(engine, use));
  return targets.some((target) => {
    if (!isCounting(workspace, holder, target, targets)) return false;
    const alike = targets.filter((other) => other.getText() === target.getText());
    return !isScratch(workspace, alike, [target]);
  });
}

function entityStateOf(workspace: Workspace, engine: Engine, holder: Holder): EntityState | undefined {
  const { declaration, uses, value } = holder;
  const byUse = uses.map(
    (use) => stateByUse(workspace, holder, use) ?? stateByCallee(workspace, holder, use),
  );
  const isChanged =
    byUse.some(Boolean) || (isContainer(holder) && uses.some((use) => assignmentTo(innermostOf(use))));
  const isFixed =
    ts.isVariableDeclaration(declaration) &&
    isConstant(declaration) &&
    !isChanged &&
    (value?.kind !== 'collection' || (value.items?.length ?? 0) > 0);
  const kind = isFixed
    ? undefined
    : (stateByType(workspace, holder) ?? byUse.find((one) => one === 'keyed') ?? byUse.find(Boolean));
  if (!kind) return undefined;
  const isTearDown = (use: ts.Node): boolean => isSetUp(engine, use) && !byUse[uses.indexOf(use)];
  const running = uses.filter((use) => !isTearDown(use));
  const fills = uses.filter(
    (use, index) => isGrowingAt(use) || (byUse[index] && !callOf(accessOn(use) ?? use)),
  );
  return !fills.some((fill) => isSetUp(engine, fill)) && isScratch(workspace, running, fills)
    ? undefined
    : kind;
}

const STATELESS_KINDS = new Set<Value['kind'] | undefined>([
  'world',
  'library',
  'function',
  'class',
  'module',
  'component',
  'column',
  'terms',
  'descriptor',
]);

/** What an engine keeps between frames that belongs in the world. */
export function stateOf(workspace: Workspace, engine: Engine): State[] {
  return holdersOf(workspace, engine).flatMap((holder): State[] => {
    const { value, name, nameNode: node } = holder;
    const isLive =
      value?.kind === 'query'
        ? value.form !== 'copy'
        : value?.kind === 'data' && !belongsToEntity(value) && value.path.length === 0;
    // The list that a base class keeps for each of its engines is their query.
    const isMembership = engine.isBase && /entities$/i.test(name);
    if (isLive || isMembership || STATELESS_KINDS.has(value?.kind) || engineOfValue(workspace, value))
      return [];
    const kind =
      entityStateOf(workspace, engine, holder) ??
      (!(engine.isBase && isStatic(holder.declaration)) && isCounter(workspace, engine, holder)
        ? 'counter'
        : undefined);
    return kind ? [{ kind, name, node }] : [];
  });
}

import ts from 'typescript';
import {
  argumentsOf,
  contains,
  declaredTypeOf,
  engineOfValue,
  enginesIn,
  expressionsOf,
  isForeign,
  isFunction,
  isReference,
  membersIn,
  originOfName,
  reassignmentsOf,
  returnedBy,
  unwrap,
  valueOf,
  valueOfType,
  within,
  type Engine,
  type Workspace,
} from '../../packages/model/index.ts';

export interface HandedWorld {
  readonly engine: Engine;
  readonly node: ts.Node;
}

/** Where engines declare all that they reach, they need no world. Other libraries' engines cannot do without. */
function needsNoWorld({ dialect }: Engine): boolean {
  return dialect.grants !== undefined;
}

/** The name `world` proves nothing here: physics libraries have one too. */
function worldDeclarationOf(workspace: Workspace, name: ts.Node): ts.Node | undefined {
  const origin =
    ts.isIdentifier(name) && valueOf(workspace, name)?.kind === 'world'
      ? originOfName(workspace, name)
      : undefined;
  if (!origin || isForeign(origin)) return undefined;
  const written = ts.isVariableDeclaration(origin) ? [origin.initializer, ...reassignmentsOf(origin)] : [];
  const isMade = written.some(
    (one) => one && ts.isNewExpression(one) && valueOf(workspace, one)?.kind === 'world',
  );
  return isMade || declaredTypeOf(workspace, origin)?.kind === 'world' ? origin : undefined;
}

/** Where an engine's own text first shows that it has a world from outside: a type, or a shared variable. */
function firstWorldIn(workspace: Workspace, engine: Engine): ts.Node | undefined {
  return within(engine.node, 'identifiers').find((name) => {
    if (ts.isTypeReferenceNode(name.parent)) return valueOfType(workspace, name.parent)?.kind === 'world';
    const declaration = isReference(name) ? worldDeclarationOf(workspace, name) : undefined;
    return declaration !== undefined && !contains(engine.node, declaration);
  });
}

/** An argument, what it holds, or what it returns. */
function partsOf(argument: ts.Expression): readonly ts.Node[] {
  const inner = unwrap(argument);
  if (ts.isObjectLiteralExpression(inner)) return membersIn(inner).flatMap(expressionsOf);
  return isFunction(inner) ? returnedBy(inner) : [inner];
}

/** One place for each engine that gets a world: in the engine if that shows it, or else where it is passed. */
export function handedWorldsIn(workspace: Workspace, tree: ts.SourceFile): HandedWorld[] {
  const held = enginesIn(workspace, tree)
    .filter(needsNoWorld)
    .map((engine) => ({ engine, node: firstWorldIn(workspace, engine) }));
  const passed = within(tree, 'calls').flatMap((call) => {
    const engine = ts.isNewExpression(call)
      ? engineOfValue(workspace, valueOf(workspace, call.expression))
      : undefined;
    if (!engine || !needsNoWorld(engine)) return [];
    const node = argumentsOf(call)
      .flatMap(partsOf)
      .find((part) => worldDeclarationOf(workspace, part));
    return node && !firstWorldIn(workspace, engine) ? [{ engine, node }] : [];
  });
  return [...held, ...passed].filter((one): one is HandedWorld => one.node !== undefined);
}

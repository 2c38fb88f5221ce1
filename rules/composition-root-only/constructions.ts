import ts from 'typescript';
import {
  accessOn,
  bindingOf,
  calleeOf,
  callOf,
  callTaking,
  declarationOf,
  declaredName,
  engineOfValue,
  isAssignment,
  isFunction,
  isThisAccess,
  lastName,
  libraryCallAt,
  mayNameEcs,
  namesWithin,
  receiverOf,
  referencesTo,
  valueOf,
  within,
  worldsMadeIn,
  wrapped,
  type Call,
  type Workspace,
} from '../../packages/model/index.ts';

/** A call that makes one of the things that a composition root wires together. */
export interface Construction {
  readonly kind: 'world' | 'engine' | 'sequencer';
  /** What the code calls: a class or a factory. */
  readonly name: string;
  readonly node: Call;
}

function kindMadeBy(workspace: Workspace, call: Call): Construction['kind'] | undefined {
  if (
    !ts.isNewExpression(call) &&
    receiverOf(call) &&
    !/sequencer|system$/i.test(lastName(call.expression) ?? '')
  )
    return undefined;
  if (!mayNameEcs(workspace, call.expression)) return undefined;
  const callee = valueOf(workspace, call.expression);
  if (callee?.kind === 'library')
    return libraryCallAt(workspace, call)?.name === 'sequencer' ? 'sequencer' : undefined;
  if (callee?.kind !== 'class' && callee?.kind !== 'function') return undefined;
  const engine = engineOfValue(workspace, callee);
  const isMade =
    ts.isNewExpression(call) ||
    (engine && engineOfValue(workspace, valueOf(workspace, call))?.id === engine.id);
  return engine && isMade ? 'engine' : undefined;
}

export function constructionsIn(workspace: Workspace, tree: ts.SourceFile): Construction[] {
  // The project's own `createWorld()` is answered for where it makes the world.
  const worlds = worldsMadeIn(workspace, tree).filter(
    (call) => ts.isNewExpression(call) || !calleeOf(workspace, call as Call),
  );
  return within(tree, 'calls').flatMap((node) => {
    const kind = worlds.includes(node) ? 'world' : kindMadeBy(workspace, node);
    return kind ? [{ kind, name: lastName(node.expression) ?? kind, node }] : [];
  });
}

const MAX_HOPS = 4;

/** Whether what an expression gives is listed, passed or returned, as code does that wires it into a world. */
export function isHandedOn(node: ts.Node, hops = 0): boolean {
  const { parent } = wrapped(node);
  if (hops > MAX_HOPS || callTaking(node) || isFunction(parent)) return true;
  if (ts.isConditionalExpression(parent)) return isHandedOn(parent, hops + 1);
  const method = accessOn(node);
  // A builder's methods give the builder back.
  const chained = method && hops === 0 && !ts.isNewExpression(node) ? callOf(method) : undefined;
  if (chained) return isHandedOn(chained);
  if (method) return false;
  const binding = bindingOf(node);
  if (!binding) return !ts.isExpressionStatement(parent) && !callOf(node) && !isAssignment(parent);
  if (ts.isPropertyAssignment(binding)) return true;
  if (ts.isExportAssignment(binding)) return false;
  return usesOf(binding).some((use) => isHandedOn(use, hops + 1));
}

/** Whether the code that makes an engine also runs it, where no library does that for it. */
export function isRunByMaker(workspace: Workspace, { node }: Construction): boolean {
  const binding = bindingOf(node);
  if (!binding || !engineOfValue(workspace, valueOf(workspace, node))?.dialect.facts.hasPlainEngines)
    return false;
  return usesOf(binding).some((use) => callOf(accessOn(use) ?? use));
}

/** The mentions, in the same file, of a variable, a field or the target of an assignment. */
function usesOf(binding: ts.Node): ts.Node[] {
  const target = isAssignment(binding) ? binding.left : binding;
  const variable = ts.isIdentifier(target) ? declarationOf(target) : target;
  if (variable && ts.isVariableDeclaration(variable))
    return referencesTo(variable).filter(
      (use) => !ts.isExportSpecifier(use.parent) && !ts.isExportAssignment(use.parent),
    );
  const name = lastName(target) ?? declaredName(target) ?? '';
  return namesWithin(binding.getSourceFile(), name)
    .map(({ parent }) => parent)
    .filter(isThisAccess);
}

import ts from 'typescript';
import {
  accessOn,
  assignmentTo,
  callOf,
  containedBy,
  contains,
  declarationOf,
  declaredName,
  engineAt,
  engineNamedLike,
  engineOfValue,
  enginesIn,
  entryIn,
  idOf,
  isCall,
  isGivenToEngine,
  isListedRoot,
  isNamedService,
  isNullish,
  isReference,
  isThisAccess,
  lastName,
  lineageOf,
  mayNameEcs,
  membersIn,
  nameOf,
  ownCodeOf,
  pathOf,
  referencesToFunction,
  runAround,
  textOf,
  valueOf,
  valueOfOwnMember,
  within,
  worksOnEntities,
  worldsMadeIn,
  type Engine,
  type FunctionNode,
  type Member,
  type Value,
  type Workspace,
} from '../../packages/model/index.ts';

type LinkKind = 'receives' | 'stores' | 'looksUp' | 'constructs' | 'calls';

interface Acquisition {
  readonly kind: LinkKind;
  /** The other engine's name. */
  readonly other: string;
  readonly node: ts.Node;
}

/** A place where an engine or a service comes to know an engine. Later uses of what it got are not links. */
export interface EngineLink extends Acquisition {
  readonly owner: string;
  readonly isService: boolean;
}

/** Without a type or a known caller, `audioSystem` is still a system. These are not. */
const NOT_ENGINES =
  /^(?:particle|file|coord\w*|operating|type|number|unit|eco|sub|solar|star|design|grid|l)System$/i;

class Search {
  readonly found: Acquisition[] = [];
  readonly #byOther = new Map<string | undefined, Acquisition[]>();
  readonly #names = new Set<string | undefined>();
  readonly #occasions = new Set<string>();
  readonly #isInCode: (node: ts.Node) => boolean;

  constructor(
    readonly workspace: Workspace,
    readonly owner: ts.Node,
    readonly code: readonly ts.Node[],
  ) {
    this.#isInCode = containedBy(code);
  }

  #otherIn(value: Value | undefined): Engine | undefined {
    const engine = engineOfValue(this.workspace, value?.kind === 'collection' ? value.element : value);
    if (!engine || engine.isBase || engine.node === this.owner) return undefined;
    const isInherited =
      ts.isClassLike(this.owner) &&
      lineageOf(this.workspace, this.owner).classes.some((one) => one === engine.node);
    return isInherited ? undefined : engine;
  }

  #add(kind: LinkKind, other: string | undefined, node: ts.Node): void {
    if (other === undefined) return;
    const run = kind === 'looksUp' ? runAround(node) : undefined;
    const isRepeated =
      this.#occasions.size === this.#occasions.add(`${kind} ${other} ${run && idOf(run)}`).size;
    if (isRepeated && (kind === 'calls' || kind === 'looksUp')) return;
    const acquisition = { kind, other, node };
    this.found.push(acquisition);
    entryIn(this.#byOther, other, () => []).push(acquisition);
    this.#names.add(textOf(node));
  }

  /** A function that the owner calls itself only passes on what the owner has already. */
  #isEntry(fn: FunctionNode): boolean {
    if (fn === this.owner || ts.isConstructorDeclaration(fn)) return true;
    if (ts.isExpression(fn) && isCall(fn.parent)) return false;
    return !referencesToFunction(this.workspace, fn, 'file').some(this.#isInCode);
  }

  /** Typed only by the base class that the owner itself has from its library. */
  #isSomeEngine(value: Value | undefined): boolean {
    const base = ts.isClassLike(this.owner) ? lineageOf(this.workspace, this.owner).base : undefined;
    return (
      base?.kind === 'library' &&
      value?.kind === 'instance' &&
      value.of.kind === 'library' &&
      value.of.name === base.name
    );
  }

  #nameOfReceived(part: ts.ParameterDeclaration | ts.BindingElement): string | undefined {
    const value = valueOf(this.workspace, part);
    const name = declaredName(part) ?? '';
    const isUntyped =
      !value && (!ts.isParameter(part) || !part.type || part.type.kind === ts.SyntaxKind.AnyKeyword);
    return (
      this.#otherIn(value)?.name ??
      (this.#isSomeEngine(value) ? name : undefined) ??
      (isUntyped && /^[a-z]\w*System$/.test(name) && !NOT_ENGINES.test(name) ? name : undefined)
    );
  }

  parameters(): void {
    for (const fn of this.code.flatMap((scope) => within(scope, 'functions'))) {
      for (const parameter of fn.parameters) {
        const parts = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : [parameter];
        for (const part of parts) {
          const other = this.#nameOfReceived(part);
          if (other !== undefined && this.#isEntry(fn)) this.#add('receives', other, part.name);
        }
      }
    }
  }

  #isOwnName(node: ts.Node): boolean {
    if (ts.isBindingElement(node))
      return (
        ts.isParameter(node.parent.parent) ||
        (node.parent.parent as ts.VariableDeclaration).initializer?.kind === ts.SyntaxKind.ThisKeyword
      );
    const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
    if (declaration) return this.#isInCode(declaration.parent);
    return isThisAccess(node) || assignmentTo(node) !== undefined;
  }

  #expression(node: ts.Node): void {
    const value = valueOf(this.workspace, node);
    const other = value?.kind === 'collection' ? undefined : this.#otherIn(value)?.name;
    if (other === undefined || this.#isOwnName(node)) return;
    if (ts.isNewExpression(node)) this.#add('constructs', other, node);
    else if (value?.kind === 'class') {
      // To name a class, as in an ordering, or to read its constants, is not to depend on its work.
      const member = accessOn(node);
      if (member && callOf(member) && !/^(?:getInstance|instance)$/.test(lastName(member) ?? ''))
        this.#add('calls', other, member);
    } else if (value?.kind === 'function') {
      if (callOf(node) && !isCall(node)) this.#add('calls', other, node);
    } else if (
      !isCall(node) ||
      !this.#byOther
        .get(other)
        ?.some(
          (known) => (contains(node, known.node) || known.kind === 'receives') && !node.arguments?.length,
        )
    ) {
      this.#add('looksUp', other, node);
    }
  }

  expressions(): void {
    for (const scope of this.code) {
      const names = within(scope, 'identifiers')
        .filter(isReference)
        .filter((name) => !ts.findAncestor(name, ts.isTypeNode) && mayNameEcs(this.workspace, name));
      const nodes = [...names, ...within(scope, 'accesses'), ...within(scope, 'calls')];
      for (const node of nodes.sort((a, b) => a.end - b.end)) this.#expression(node);
    }
  }

  #heldBy(member: Member): Value | undefined {
    const isSet = member.assigned.some((value) => !isNullish(value));
    return (
      valueOfOwnMember(this.workspace, member) ??
      (isSet ? engineNamedLike(this.workspace, member.name, member.nameNode) : undefined)
    );
  }

  fields(): void {
    for (const member of ts.isClassLike(this.owner) ? membersIn(this.owner) : []) {
      const other = ts.isFunctionLike(member.declaration)
        ? undefined
        : this.#otherIn(this.#heldBy(member))?.name;
      const isKnown = this.#byOther.has(other) || this.#names.has(member.name);
      if (!isKnown) this.#add('stores', other, member.nameNode);
    }
  }
}

function acquisitionsOf(workspace: Workspace, owner: ts.Node, code: readonly ts.Node[]): Acquisition[] {
  const search = new Search(workspace, owner, code);
  search.parameters();
  search.expressions();
  search.fields();
  return search.found;
}

/** A scheduler runs several engines and does no work of its own; a composition root makes the world. */
function isInCharge(
  workspace: Workspace,
  owner: ts.Node,
  found: readonly Acquisition[],
  maySchedule: boolean,
): boolean {
  if (worldsMadeIn(workspace, owner).length > 0) return true;

  const run = found.filter(({ kind }) => kind === 'calls' || kind === 'constructs');
  return maySchedule && !worksOnEntities(workspace, owner) && new Set(run.map(({ other }) => other)).size > 1;
}

/** Worlds, scenes and games are handed to engines too, but it is their job to hold engines. */
const OWNER_OF_ENGINES = /(?:World|Scene|Game|App|Application|Engine|Manager|Scheduler|Systems)$/;

function isService(workspace: Workspace, node: ts.ClassLikeDeclaration): boolean {
  if (valueOf(workspace, node)?.kind !== 'class' || engineAt(workspace, node)) return false;
  if (isNamedService(node)) return true;
  // Searching the project for a class's users is dear, and idle unless it names an engine.
  const namesEngine = (name: ts.MemberName): boolean =>
    /^[A-Z]/.test(name.text) &&
    isReference(name) &&
    mayNameEcs(workspace, name) &&
    engineOfValue(workspace, valueOf(workspace, name))?.isBase === false;
  return (
    !OWNER_OF_ENGINES.test(nameOf(node)) &&
    within(node, 'identifiers').some(namesEngine) &&
    isGivenToEngine(workspace, node)
  );
}

function linksOfService(workspace: Workspace, node: ts.ClassLikeDeclaration): EngineLink[] {
  const found = isService(workspace, node) ? acquisitionsOf(workspace, node, [node]) : [];
  if (found.length === 0 || isInCharge(workspace, node, found, true)) return [];
  return found.map((one) => ({ ...one, owner: nameOf(node), isService: true }));
}

/** The links from the engines and services of a file to other engines. */
export function engineLinksIn(workspace: Workspace, tree: ts.SourceFile): EngineLink[] {
  if (isListedRoot(workspace, pathOf(tree))) return [];
  const ofEngines = enginesIn(workspace, tree).flatMap((engine) => {
    const found = acquisitionsOf(workspace, engine.node, ownCodeOf(workspace, engine));
    const isExempt =
      found.length > 0 && isInCharge(workspace, engine.node, found, engine.dialect.facts.hasPlainEngines);
    return isExempt ? [] : found.map((one) => ({ ...one, owner: engine.name, isService: false }));
  });
  return [...ofEngines, ...within(tree, 'classes').flatMap((node) => linksOfService(workspace, node))];
}

import ts from 'typescript';
import {
  accessOn,
  argumentsOf,
  callOf,
  callTaking,
  fieldNamed,
  idOf,
  isCall,
  isFunction,
  lastName,
  libraryCallAt,
  termKeyed,
  textOf,
  valueOf,
  wrapped,
  type Component,
  type View,
  type Workspace,
} from '../../packages/model/index.ts';
import { isChanged, isOnlyInspected, nextHoldersOf } from './where-values-go.ts';

/** What an expression holds, on the way from a view to the data of its terms. */
type Held =
  | { readonly stage: 'view' | 'rows' | 'chunks' | 'row' | 'chunk' }
  /** `data` is a whole component; `part` is a column, or something mutable inside a component. */
  | { readonly stage: 'data' | 'part'; readonly component: Component };

/** What the methods of queries and look-ups give. Those that give only ids or numbers are `undefined`. */
const RESULTS = new Map<string, 'row' | 'rows' | 'chunks' | undefined>([
  ['get', 'row'],
  ['first', 'row'],
  ['rows', 'rows'],
  ['chunks', 'chunks'],
  ['count', undefined],
  ['ids', undefined],
  ['id', undefined],
  ['has', undefined],
]);

/** Follows a view or a singleton to every use of its data. Whatever it cannot follow may do anything. */
export class Traffic {
  /** Components, by id. */
  readonly used = new Set<string>();
  readonly written = new Set<string>();
  isQueried = false;
  /** Rows reach code that the model cannot see. */
  isLost = false;
  /** A reaction watches all the terms for changes. */
  isWatched = false;
  readonly #seen = new Set<string>();

  constructor(
    readonly workspace: Workspace,
    readonly view?: View,
  ) {}

  follow(node: ts.Node, held: Held): void {
    const key = `${idOf(node)} ${node.kind} ${held.stage} ${'component' in held ? held.component.id : ''}`;
    if (this.isLost || this.#seen.size === this.#seen.add(key).size) return;
    if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return this.#takeApart(node, held);
    const isDeclaration = !ts.isExpression(node);
    if (!isDeclaration && (isOnlyInspected(node) || this.#step(node, held))) return;
    const next = nextHoldersOf(this.workspace, node);
    if (!next) this.#lose(held);
    for (const holder of next ?? []) this.follow(holder, held);
  }

  #lose(held: Held): void {
    if ('component' in held) this.written.add(held.component.id);
    else this.isLost = true;
  }

  #takeApart(pattern: ts.BindingPattern, held: Held): void {
    for (const part of [...pattern.elements].filter(ts.isBindingElement)) {
      const name =
        ts.isObjectBindingPattern(pattern) && !part.dotDotDotToken
          ? textOf(part.propertyName ?? part.name)
          : undefined;
      this.#member(part, name, held);
    }
  }

  #member(node: ts.Node, name: string | undefined, held: Held): void {
    if ('component' in held) {
      const { component } = held;
      if (isChanged(node) || callOf(node)) this.#lose(held);
      else if (held.stage === 'part' || !this.#isScalar(component, name))
        this.follow(node, { stage: 'part', component });
    } else if (name === undefined || (held.stage !== 'row' && held.stage !== 'chunk')) this.#lose(held);
    else {
      const component = termKeyed(this.view, name)?.component;
      if (!component) return;
      this.used.add(component.id);
      this.follow(node, { stage: held.stage === 'row' ? 'data' : 'part', component });
    }
  }

  #isScalar(component: Component, name: string | undefined): boolean {
    const field = name === undefined ? undefined : fieldNamed(this.workspace, component, name);
    const type = (field?.declaration as ts.PropertyAssignment | undefined)?.initializer;
    // A fixed array's field has the value of its elements, and a length beside their type.
    const isArray = type !== undefined && isCall(type) && argumentsOf(type).length > 1;
    return !isArray && (field?.value?.kind === 'primitive' || field?.value?.kind === 'entity');
  }

  /** Takes the step that only this stage knows, if there is one. */
  #step(node: ts.Node, held: Held): boolean {
    if (held.stage === 'view') return this.#stepFromView(node);
    const { parent } = wrapped(node);
    const isList = held.stage === 'rows' || held.stage === 'chunks';
    if (isList && ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      this.follow(parent.initializer.declarations[0]!, { stage: held.stage === 'rows' ? 'row' : 'chunk' });
      return true;
    }
    const access = accessOn(node);
    if (!access) return false;
    const name = lastName(access);
    const call = callOf(access);
    if (held.stage !== 'rows') this.#member(access, name, held);
    else if (name === 'each' && call?.arguments?.[0]) this.#visit(call.arguments[0]);
    else if (!RESULTS.has(name ?? '')) this.#lose(held);
    else if (RESULTS.get(name!)) this.follow(call ?? access, { stage: RESULTS.get(name!)! });
    return true;
  }

  #visit(callback: ts.Node): void {
    const value = valueOf(this.workspace, callback);
    if (value?.kind !== 'function' || !isFunction(value.node)) this.isLost = true;
    else if (value.node.parameters[0]) this.follow(value.node.parameters[0], { stage: 'row' });
  }

  #stepFromView(node: ts.Node): boolean {
    const { parent } = wrapped(node);
    const call = callTaking(ts.isArrayLiteralExpression(parent) ? parent : node);
    if (!call || !libraryCallAt(this.workspace, call)) return false;
    const made = valueOf(this.workspace, call);
    if (made?.kind === 'descriptor') return true;
    if (made?.kind === 'query' && made.form === 'definition') {
      // An index is the same view with a key, which its other arguments work out from a row.
      for (const key of argumentsOf(call).slice(1)) this.#visit(key);
      this.follow(call, { stage: 'view' });
      return true;
    }
    if (made?.kind !== 'query' && (made?.kind !== 'library' || made.self?.kind !== 'query')) return false;
    this.isQueried = true;
    this.isWatched ||= made.kind === 'query' && made.phase === 'changed';
    this.follow(call, { stage: 'rows' });
    return true;
  }
}

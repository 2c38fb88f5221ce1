import ts from 'typescript';
import {
  entryIn,
  isCall,
  isStatic,
  lastName,
  lineageOf,
  valueOf,
  within,
  type Component,
  type Grant,
  type Right,
} from '../../packages/model/index.ts';
import { componentsNamed } from './named-components.ts';
import { sourceOf, type Run } from './run.ts';
import { constructorOf } from './targets.ts';
import { callOn, Walk, type OuterCall, type System } from './walk.ts';

const ALL = '*';

/** The rights of one engine. It errs on the side of too many. */
export class GrantedRights {
  readonly #rights = new Map<string, Set<Right>>();

  constructor(readonly system: System) {
    const { workspace, node, facts } = system;
    const { classes } = lineageOf(workspace, node);
    const walk = new Walk(system);
    const first = constructorOf(workspace, node);
    const fields = classes.flatMap(({ members }) => members.filter(ts.isPropertyDeclaration));
    for (const code of [first ?? [], fields.filter((one) => one.initializer && !isStatic(one))].flat())
      walk.start(code);

    const reached = new Set<ts.Node>();
    for (const outer of walk.outerCalls()) {
      reached.add(outer.call.node);
      for (const grant of facts.grantsOf(outer.call)) this.#take(grant, outer.run);
      if (this.#handsOverEngine(outer)) this.#take({ right: 'write', to: 'all' }, undefined);
    }
    // A query can be made only during construction, so one that was not reached is made in a way that was not seen.
    for (const other of classes.flatMap((one) => within(one, 'calls')).filter((one) => !reached.has(one))) {
      const call = callOn(system, other);
      if (!facts.demandOf(call)) for (const grant of facts.grantsOf(call)) this.#take(grant, undefined);
    }
    if (classes.some((one) => this.#hasUnknownDecorator(one)))
      this.#take({ right: 'write', to: 'all' }, undefined);
  }

  /** Whether the engine may do anything with any component. */
  get isUnlimited(): boolean {
    return this.#rights.get(ALL)?.has('write') ?? false;
  }

  allows(component: Component, right: Right): boolean {
    const holds = (key: string): boolean => {
      const rights = this.#rights.get(key);
      return rights !== undefined && (rights.has(right) || rights.has('write'));
    };
    const isHeld = ({ id, name }: Component): boolean => holds(id) || holds(name);
    return holds(ALL) || isHeld(component) || this.system.facts.familyOf(this.system, component).some(isHeld);
  }

  #take({ right, to }: Grant, run: Run | undefined): void {
    const named = to === 'all' ? undefined : componentsNamed(this.system, to, run);
    // An import that could not be resolved may be of the project's own component.
    const keys = named?.isComplete
      ? named.terms.map(({ component }) => (component.isForeign ? component.name : component.id))
      : [ALL];
    for (const key of keys) entryIn(this.#rights, key, () => new Set()).add(right);
  }

  /** Code that cannot be read may make queries for an engine that is still being constructed. */
  #handsOverEngine({ call, run }: OuterCall): boolean {
    const { workspace, node } = this.system;
    const isEngine = (argument: ts.Node): boolean => {
      const source = sourceOf(workspace, argument, run);
      const properties =
        source.node && ts.isObjectLiteralExpression(source.node) ? [...source.node.properties] : [];
      const parts = [
        source.node,
        ...properties.filter(ts.isPropertyAssignment).map((one) => one.initializer),
      ];
      return source.run?.self === node && parts.some((part) => part?.kind === ts.SyntaxKind.ThisKeyword);
    };
    const callee = valueOf(workspace, call.node.expression);
    const isOfLanguage =
      lastName(call.node.expression) === 'bind' || (callee?.kind === 'foreign' && callee.specifier === '');
    return !isOfLanguage && call.args.some(isEngine);
  }

  #hasUnknownDecorator(node: ts.ClassLikeDeclaration): boolean {
    return (ts.getDecorators(node) ?? []).some(({ expression }) => {
      const decorator = isCall(expression) ? expression.expression : expression;
      return valueOf(this.system.workspace, decorator)?.kind !== 'library';
    });
  }
}

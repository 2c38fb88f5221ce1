import ts from 'typescript';
import {
  atEach,
  constantOf,
  graphOf,
  groupedBy,
  operationsOn,
  solve,
  stepAt,
  subjectKey,
  within,
  type Component,
  type Step,
  type Transfer,
  type Workspace,
} from '../../packages/model/index.ts';
import { concerns, type Effect } from './effect.ts';
import { stepsAgainstAdds, stepsPastAllCases } from './impossible-steps.ts';
import type { Column } from './slots.ts';

// A state is the set of these that some path can be in.
const NO_ENTITY = 1;
const UNSET = 2;
/** The entity has the component, and the field is still as it was found. */
const OPEN = 4;
const SET = 8;

const moving =
  (from: number, to: number, isChancy = false): Transfer<number> =>
  (state) =>
    state & from ? (isChancy ? state : state & ~from) | to : state;

/** What becomes of one field in a function. */
export interface Course {
  /** The updates that can come before any `set`, and those of them that come after an add. */
  readonly blindUpdates: readonly Effect[];
  readonly updatesAfterAdd: readonly Effect[];
  /** Whether the function can finish without having set it, and can do so after an add. */
  readonly mayStayUnset: boolean;
  readonly mayStayOpen: boolean;
  /** Whether it can finish without an add or a `set`. */
  readonly mayPassBy: boolean;
}

/** One call can have several effects, which are taken in this order. */
const ORDER: readonly Effect['kind'][] = ['drop', 'set', 'add', 'update'];

function isEmptyDeclaration(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) && !node.initializer && ts.isVariableStatement(node.parent.parent);
}

/** All that one function does to one entity. */
export class Life {
  readonly #byComponent: ReadonlyMap<string | undefined, readonly Effect[]>;

  constructor(
    readonly workspace: Workspace,
    readonly owner: ts.Node,
    readonly subject: ts.Node,
    /** Where its variable is given another entity. */
    readonly bindings: readonly ts.Node[],
    readonly effects: readonly Effect[],
  ) {
    this.#byComponent = groupedBy(effects, ({ column }) => column?.component.id);
  }

  /** Its effects as its callers see them: one of each kind for each field. */
  summarise(): Effect[] {
    const groups = groupedBy(this.effects, ({ kind, column }) => `${kind} ${column?.id}`);
    return [...groups.values()].flatMap((alike) => this.#summarise(alike));
  }

  #summarise(alike: readonly Effect[]): Effect[] {
    const first = alike[0]!;
    const { kind, column } = first;
    if (!column || !['set', 'add', 'update'].includes(kind)) return [first];
    const { blindUpdates, mayStayUnset, mayPassBy } = this.courseOf(column);
    if (kind === 'update') return blindUpdates.slice(0, 1);
    return [
      {
        ...first,
        isChancy: kind === 'set' ? mayStayUnset : mayPassBy,
        isBlank: alike.some(({ isBlank }) => isBlank),
      },
    ];
  }

  /** The effects that may concern a field. */
  on(column: Column, ...kinds: readonly Effect['kind'][]): Effect[] {
    const all = [undefined, column.component.id].flatMap((id) => this.#byComponent.get(id) ?? []);
    return all.filter((effect) => kinds.includes(effect.kind) && concerns(effect, column));
  }

  /** The effects that name a component, or a field of it. */
  about(componentId: string): readonly Effect[] {
    return this.#byComponent.get(componentId) ?? [];
  }

  get added(): Component[] {
    return this.effects.flatMap(({ kind, column }) => (kind === 'add' && column ? [column.component] : []));
  }

  get isNew(): boolean {
    return this.#byComponent.get(undefined)?.some(({ kind }) => kind === 'birth') ?? false;
  }

  /** Where a test has found the entity with the component, or without. */
  #stepsFinding({ component }: Column, isThere: boolean): Step[] {
    const { workspace, owner, subject } = this;
    const key = subjectKey(workspace, subject);
    return operationsOn(workspace, owner, component.id, 'has')
      .filter(({ entity }) => subjectKey(workspace, entity) === key)
      .flatMap(({ node }) => graphOf(owner).byTest.get(node) ?? [])
      .filter(({ outcome }) => outcome!.isTruthy === isThere);
  }

  /** The returns that leave a new entity half made, and give it to nobody. Its fields are the least of that. */
  #stepsGivingUp(): (Step | undefined)[] {
    const lastAdd = this.isNew ? this.effects.findLast(({ kind }) => kind === 'add')?.node : undefined;
    return (lastAdd ? within(this.owner, 'returns') : [])
      .filter((one) => (!one.expression || constantOf(one.expression)) && one.end <= lastAdd!.pos)
      .map((one) => graphOf(this.owner).byNode.get(one));
  }

  /** `since` is where a loop first names the entity, if no variable does. */
  courseOf(column: Column, since?: ts.Node): Course {
    const { workspace, owner } = this;
    const bindings = since ? [since] : this.bindings;
    const graph = graphOf(owner);
    const stepOf = ({ node }: Effect): Step | undefined => stepAt(node, graph);
    const effects = ORDER.flatMap((kind) => this.on(column, kind));
    const ofKind = (kind: Effect['kind']): Effect[] => effects.filter((one) => one.kind === kind);
    const transferOf = ({ kind, isChancy }: Effect): Transfer<number> => {
      if (kind === 'set') return moving(UNSET | OPEN, SET, isChancy);
      if (kind === 'add') return isChancy ? (state) => state : moving(UNSET, OPEN);
      return kind === 'drop' ? moving(OPEN, UNSET) : (state) => state;
    };
    const starts = bindings.filter((one) => !isEmptyDeclaration(one)).map((one) => stepAt(one, graph));
    const stateAt = solve<number>(graph, {
      entry: since || bindings.includes(this.subject) ? NO_ENTITY : UNSET,
      join: (known, added) => known | added,
      transfers: [
        ...atEach<number>(starts, () => UNSET),
        ...effects.map((one) => [stepOf(one), transferOf(one)] as const),
        ...atEach(stepsPastAllCases(workspace, graph, ofKind('set')), moving(UNSET | OPEN, SET)),
        ...atEach(stepsAgainstAdds(workspace, graph, ofKind('add')), moving(OPEN, SET)),
        ...atEach(this.#stepsGivingUp(), moving(OPEN, SET)),
        // An entity without the component has no field to set.
        ...atEach(this.#stepsFinding(column, false), moving(ofKind('add').length > 0 ? OPEN : UNSET, SET)),
      ],
    });
    const atEnd = [graph.exit, ...starts].reduce((all, step) => all | (stateAt(step) ?? 0), 0);
    const updatesIn = (states: number): Effect[] =>
      ofKind('update').filter((one) => (stateAt(stepOf(one)) ?? 0) & states);
    return {
      blindUpdates: updatesIn(UNSET | OPEN),
      updatesAfterAdd: updatesIn(OPEN),
      mayStayUnset: (atEnd & (UNSET | OPEN)) !== 0,
      mayStayOpen: (atEnd & OPEN) !== 0,
      mayPassBy: (atEnd & UNSET) !== 0,
    };
  }
}

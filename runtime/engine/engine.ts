import { type Entities, LinkedEntities } from '../entity/entities.ts';
import { fail, reject } from '../errors.ts';
import type { Query, Rows } from '../query/query.ts';
import { ViewQuery } from '../query/view-query.ts';
import { Added } from '../reaction/added.ts';
import { Changed, type ChangedOptions } from '../reaction/changed.ts';
import { Removed } from '../reaction/removed.ts';
import { type EntityView, type View, viewOf } from '../view/view.ts';
import { Link } from './link.ts';
import { type Mechanism, type Message, open, type Openable, type Sender } from './mechanism.ts';

export const links = new WeakMap<object, Link>();

/** A unit of logic with one job. It declares in its fields all that it may reach, and knows no other engine. */
export abstract class Engine {
  readonly #link = new Link(this.constructor.name || 'An engine', this);

  /** Builds, changes and destroys entities. The changes apply when this engine returns. */
  protected readonly entities: Entities = new LinkedEntities(this.#link);

  constructor() {
    links.set(this, this.#link);
  }

  /** Runs once, before this engine's first update. */
  start?(): void;
  /** Runs zero or more times a frame, always with the world's `fixedStep`. */
  fixedUpdate?(dt: number): void;
  /** Runs once a frame. `dt` is in seconds. */
  update?(dt: number): void;
  /** Runs once a frame, after all updates, tasks and events. */
  lateUpdate?(dt: number): void;
  /** Runs once when the world is disposed, if this engine has started. */
  stop?(): void;

  /** Declares a query over the entities that match `view`. */
  protected query<V extends EntityView>(view: V): Query<V> {
    return new ViewQuery(this.#link, this.#declareView(view, 'query')) as never;
  }

  /** Declares a reaction to the entities that came into `view` since this engine last looked, and are still in it. */
  protected added<V extends EntityView>(view: V): Rows<V> {
    return this.#react(new Added(this.#link, this.#declareView(view, 'added')));
  }

  /** Declares a reaction to the entities that left `view` since this engine last looked, with their last values. */
  protected removed<V extends EntityView>(view: V): Rows<V> {
    return this.#react(new Removed(this.#link, this.#declareView(view, 'removed')));
  }

  /** Declares a reaction to the entities in `view` whose terms have other values than when this engine last looked. */
  protected changed<V extends EntityView>(view: V, options?: ChangedOptions): Rows<V> {
    const reaction = new Changed(this.#link, this.#declareView(view, 'changed'));
    reaction.anyWrite = !!options?.anyWrite;
    return this.#react(reaction);
  }

  /** Declares access to a singleton, an index, a group, `Hierarchy` or `Tasks`. */
  protected use<Access>(mechanism: Mechanism<Access>): Access {
    return open(mechanism, this.#declare('use'));
  }

  /** Declares that this engine sends an event or a step. */
  protected sender<Input>(message: Message<Input, unknown>): Sender<Input> {
    return open(message, this.#declare('sender'));
  }

  /** Declares a handler for an event or a step. Call it in a field or the constructor. */
  protected on<Handler>(message: Message<unknown, Handler>, handler: NoInfer<Handler>): undefined {
    const definition = message as unknown as Openable | undefined;
    if (!definition?.listen) reject('invalid-argument', 'on', 'an event or a step', message);
    definition.listen(this.#declare('on'), handler as never);
  }

  #declare(method: string): Link {
    const link = this.#link;
    if (link.joined)
      fail('late-declaration', `${link.name} called ${method} too late. Declare it in a field.`);
    return link;
  }

  #declareView(view: EntityView, method: string): View {
    const resolved = viewOf(view, `${this.#link.name}'s ${method}`);
    this.#declare(method).views.push(resolved);
    return resolved;
  }

  #react(reaction: Added | Removed | Changed): never {
    this.#link.whenJoined(({ storage }) => reaction.attach(storage));
    return reaction as never;
  }
}

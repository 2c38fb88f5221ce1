import ts from 'typescript';
import {
  baseName,
  isFunction,
  nameNodeOf,
  nameOf,
  pathOf,
  textOf,
  type Component,
} from '../../packages/model/index.ts';

/** What shows that an entity can be without a component. */
export type Witness =
  | { readonly kind: 'neverAdded' }
  /** `node` makes such an entity, always or sometimes. `knownBy` is the term that says most about it. */
  | { readonly kind: 'made' | 'madeSometimes'; readonly node: ts.Node; readonly knownBy?: Component }
  /** `node` brings an entity that `maker` made without it into the view, by adding `added`. */
  | { readonly kind: 'joined'; readonly node: ts.Node; readonly maker: ts.Node; readonly added: Component }
  /** `node` brings whichever entity it is handed into the view. */
  | { readonly kind: 'marked'; readonly node: ts.Node; readonly added: Component }
  | { readonly kind: 'removed'; readonly node: ts.Node }
  | { readonly kind: 'destroyed'; readonly node: ts.Node };

/** The nearest function with a name around a place, or else its file. */
function actorAt(node: ts.Node): string {
  const nameOfFunction = (fn: ts.Node): string | undefined =>
    textOf(nameNodeOf(ts.isConstructorDeclaration(fn) ? fn.parent : fn));
  const fn = ts.findAncestor(node, (outer) => isFunction(outer) && nameOfFunction(outer) !== undefined);
  if (!fn) return baseName(pathOf(node));
  const owner = ts.isMethodDeclaration(fn) && ts.isClassLike(fn.parent) ? `${nameOf(fn.parent)}.` : '';
  return `\`${owner}${nameOfFunction(fn)}\``;
}

/** A clause such as "`buildShuttle` makes a `Ferry` with no `Cargo`". */
export function describeWitness(witness: Witness, wanted: Component): string {
  const name = `\`${wanted.name}\``;
  if (witness.kind === 'neverAdded') return `nothing ever adds ${name}`;
  const actor = actorAt(witness.node);
  if (witness.kind === 'removed') return `${actor} removes ${name}`;
  if (witness.kind === 'destroyed') return `${actor} destroys entities`;
  if (witness.kind === 'marked')
    return `${actor} adds \`${witness.added.name}\` to any entity, while only some get ${name}`;
  if (witness.kind === 'joined')
    return `${actor} adds \`${witness.added.name}\` to an entity that ${actorAt(witness.maker)} made with no ${name}`;
  const kind = witness.knownBy?.name;
  const entity = kind ? `${/^[aeio]/i.test(kind) ? 'an' : 'a'} \`${kind}\`` : 'an entity';
  return `${actor} ${witness.kind === 'made' ? 'makes' : 'can make'} ${entity} with no ${name}`;
}

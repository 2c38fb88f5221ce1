import type { AnyComponent } from '../component/component.ts';
import { checkName, type Layout, layoutOf } from '../component/layout.ts';
import { reject } from '../errors.ts';
import { enrol } from '../snapshot/catalogue.ts';
import { type EntityView, View } from '../view/view.ts';

/** A named kind of entity: what `entities.build` starts from. */
export interface Descriptor<Name extends string = string> {
  readonly kind: 'descriptor';
  readonly name: Name;
}

/** What a descriptor is at run time. */
export interface Blueprint extends Descriptor {
  readonly layouts: readonly Layout[];
}

/** Defines a kind of entity. A view stands for the components that it requires, a descriptor for all of its own. */
export function descriptor<const Name extends string>(
  name: Name,
  parts: readonly (AnyComponent | EntityView | Descriptor)[],
): Descriptor<Name> {
  checkName(name);
  if (!Array.isArray(parts)) reject('invalid-definition', name, 'an array of components or views', parts);
  const layouts = parts.flatMap((part) => {
    if (part instanceof View) return part.required;
    if (part?.kind === 'descriptor') return (part as Blueprint).layouts;
    return part?.kind
      ? layoutOf(part, name)
      : reject('invalid-definition', name, 'components without values', part);
  });
  return enrol({ kind: 'descriptor', name, layouts: [...new Set(layouts)] } as Descriptor<Name>);
}

declare const brand: unique symbol;

/** An entity. Ids are positive integers, and a world never gives out the same one twice. */
export type EntityId = number & { readonly [brand]: 'EntityId' };

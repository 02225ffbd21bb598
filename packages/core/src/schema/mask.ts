import type { Field } from '../fields/field.js';
import { isWriteOnly } from '../fields/traits.js';
import { fieldsWithin } from '../fields/tree.js';
import { memoize } from '../support/objects.js';

const GROUPS = {
  excluded: ({ ui }: Field): boolean => !!ui.exclude,
  serverOwned: ({ readOnly, calculate, db }: Field): boolean =>
    !!(readOnly || calculate || db.foreignKeyField),
  writeOnly: isWriteOnly,
};

/** What a projection takes from a schema. It is plain data, so that equal masks can share one result. */
export interface Mask {
  /** The only fields of the record itself that stay. */
  readonly pick?: readonly string[];
  /** Fields of the record itself that go. */
  readonly omit?: readonly string[];
  /** Groups of fields that go at any depth, and never pass as undeclared keys. */
  readonly hides?: readonly (keyof typeof GROUPS)[];
  /** Values of hidden fields are dropped from input, rather than refused. */
  readonly drops?: boolean;
  /** `partial` makes the record's own fields optional. `patch` makes a merge patch, at any depth. */
  readonly presence?: 'partial' | 'patch' | undefined;
  /** The data is a client's: the record that it writes, one embedded in that, or one that it refers to. */
  readonly input?: 'record' | 'embedded' | 'reference';
}

export const keyOf: (mask: Mask) => string = memoize(({ pick, omit, hides, drops, presence, input }: Mask) =>
  JSON.stringify([pick, omit, hides, !!drops, presence, input]),
);

/** A list, map, tuple or union is hidden whole if any part of it is. A record only loses that part. */
export function isHidden(field: Field, { hides }: Mask): boolean {
  if (!hides) return false;
  const parts = fieldsWithin(field, ({ kind }) => kind !== 'object');
  return hides.some((group) => parts.some(GROUPS[group]));
}

/** The mask of a value that a patch replaces whole. */
export const wholeMask = (mask: Mask): Mask => (mask.presence ? { ...mask, presence: undefined } : mask);

/** The mask of a record within a record. */
export function nestedMask(mask: Mask, isReference: boolean): Mask {
  const { hides, drops, presence, input } = mask;
  if (!input) return { hides, drops, presence };
  // A referenced record comes as it was fetched, with the server's own values in it.
  if (isReference || input === 'reference') return { hides, drops: true, input: 'reference' };
  return { hides, drops, presence, input: 'embedded' };
}

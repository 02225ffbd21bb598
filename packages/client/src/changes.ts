import { type DataRecord, type Field, getOwn, isPlainObject } from 'omnischema';
import { isEmbedded } from 'omnischema/fields';
import { refuse } from './errors.js';
import { childOf, isSame, mapMembers } from './values.js';

/**
 * A row that is patched in its place keeps the values that the client cannot see. If several rows differ, they may
 * have moved, so the list is replaced, which the server refuses if it holds such values.
 */
function isOneRowChanged(field: Field | undefined, before: unknown, after: unknown): boolean {
  return (
    field?.kind === 'list' &&
    isEmbedded(field.item) &&
    Array.isArray(before) &&
    Array.isArray(after) &&
    before.length === after.length &&
    after.filter((row, index) => !isSame(row, before[index])).length === 1
  );
}

/** The merge patch that turns one encoded value into another, or `undefined` if they are the same. */
export function patchBetween(field: Field | undefined, before: unknown, after: unknown): unknown {
  if (isSame(before, after)) return undefined;
  if (after === undefined) return field?.readOnly ? undefined : null;
  const merges = isPlainObject(after) && field?.kind !== 'union';
  if (!merges && !isOneRowChanged(field, before, after)) return after;
  const [old, edited] = [merges && !isPlainObject(before) ? {} : before, after] as [DataRecord, DataRecord];
  return mapMembers({ ...old, ...edited }, (_, key) => {
    const inner = childOf(field, key, edited);
    const [previous, member] = [getOwn(old, key), getOwn(edited, key)];
    // In a merge patch `null` removes a key, unless its field is nullable.
    const isUnsayable = inner
      ? field?.kind === 'map' && inner.nullable && member === undefined
      : member === null && previous !== null;
    if (isUnsayable) refuse([], 'rule', `A merge patch cannot change "${key}" so.`);
    // A scalar that is an object, such as a file, is validated whole.
    if (field?.kind === 'scalar' && member !== undefined && typeof member !== 'object') return member;
    return patchBetween(inner, previous, member);
  });
}

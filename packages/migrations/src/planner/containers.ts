// How the values of lists, maps and tuples pass from one field to another, item by item.
import { type Field, isPlainObject } from 'omnischema';
import { bare, type Carry, isOpen } from './conversion.js';

/** Another program may have stored anything. What is no list stays, for the new field to refuse. */
function ofList(carry: (items: readonly unknown[]) => unknown): Carry {
  return (value) => (Array.isArray(value) ? carry(value) : value);
}

/** A longer list stays one, for the new field to refuse. */
function unwrap(items: readonly unknown[], carry: Carry): unknown {
  if (items.length > 1) return items;
  return items.length === 0 ? undefined : carry(items[0]);
}

/**
 * `undefined` unless the two fields have items that correspond.
 *
 * @param carryOf Compares two items. Only a tuple's have a `position`.
 */
export function containerCarry(
  before: Field,
  after: Field,
  carryOf: (before: Field, after: Field, position?: number) => Carry,
): Carry | undefined {
  if (before.kind === 'map' && after.kind === 'map') {
    const carry = carryOf(before.item, after.item);
    return (map) => {
      if (!isPlainObject(map)) return map;
      const entries = Object.entries(map).map(([key, member]) => [key, carry(member)]);
      return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
    };
  }
  if (before.kind === 'tuple' && after.kind === 'tuple' && before.members.length === after.members.length) {
    const carries = before.members.map((old, index) => carryOf(old, after.members[index] as Field, index));
    return ofList((members) => carries.map((carry, index) => carry(members[index])));
  }
  if (before.kind === 'list' && after.kind === 'list') {
    const carry = carryOf(before.item, after.item);
    return ofList((items) => items.map(carry));
  }
  if (after.kind === 'list' && !isOpen(before) && before.kind !== 'tuple') {
    const carry = carryOf(bare(before, after.item), after.item);
    return (value) => [carry(value)];
  }
  if (before.kind === 'list' && !isOpen(after) && after.kind !== 'tuple') {
    const carry = carryOf(before.item, bare(after, before.item));
    return ofList((items) => unwrap(items, carry));
  }
  return undefined;
}

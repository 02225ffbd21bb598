import { type Field, getOwn, isPlainObject, type Schema } from 'omnischema';
import { alternativesOf, type FieldVisitor, visitField } from 'omnischema/fields';
import { plainViews } from './views.js';

const hasValue = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null;

/** A client cannot see it, or cannot send it, and parsing would not bring it back. */
function isWithheld(schema: Schema, { name, calculate }: Field): boolean {
  return (
    !calculate &&
    !(plainViews(schema, 'public').getField(name) && plainViews(schema, 'create').getField(name))
  );
}

const inItems = ({ item }: { item: Field }, value: object): boolean =>
  Object.values(value).some((member) => holdsWithheld(item, member));

const SEARCH: FieldVisitor<boolean, [value: object]> = {
  scalar: () => false,
  reference: () => false,
  list: inItems,
  map: inItems,
  tuple: ({ members }, value) =>
    members.some((member, index) => holdsWithheld(member, getOwn(value, String(index)))),
  union: (field, value) => alternativesOf(field).some((member) => holdsWithheld(member, value)),
  embedded({ schema }, value) {
    if (!isPlainObject(value)) return false;
    const kind = schema.kindOf(value);
    return kind.fields.some((inner) => {
      const part = getOwn(value, inner.name);
      return isWithheld(kind, inner) ? hasValue(part) : holdsWithheld(inner, part);
    });
  },
};

/** True if a stored value has parts that a client could not put back after replacing it. */
export function holdsWithheld(field: Field, value: unknown): boolean {
  return typeof value === 'object' && value !== null && visitField(field, SEARCH, value);
}

import { type Field, getOwn, isPlainObject, type Schema } from 'omnischema';

const hasValue = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null;

/** A client cannot see it, or cannot send it, and parsing would not bring it back. */
function isWithheld(schema: Schema, { name, calculate }: Field): boolean {
  return !calculate && !(schema.view('public').getField(name) && schema.view('create').getField(name));
}

/** True if a stored value has parts that a client could not put back after replacing it. */
export function holdsWithheld(field: Field, value: unknown, unions: readonly unknown[] = []): boolean {
  if (typeof value !== 'object' || value === null) return false;
  switch (field.kind) {
    case 'scalar':
      return false;
    case 'list':
    case 'map':
      return Object.values(value).some((item) => holdsWithheld(field.item, item));
    case 'tuple':
      return field.members.some((member, index) => holdsWithheld(member, getOwn(value, String(index))));
    case 'union':
      return (
        !unions.includes(field.members) &&
        field.members.some((member) => holdsWithheld(member, value, [...unions, field.members]))
      );
    case 'object': {
      if (field.isReference || !isPlainObject(value)) return false;
      const kind = field.schema.kindOf(value);
      return kind.fields.some((inner) => {
        const part = getOwn(value, inner.name);
        return isWithheld(kind, inner) ? hasValue(part) : holdsWithheld(inner, part);
      });
    }
  }
}

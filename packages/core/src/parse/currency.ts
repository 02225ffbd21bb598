import { type Field, isEager } from '../fields/field.js';
import { childFields, fieldsWithin, isReference } from '../fields/tree.js';
import type { Schema } from '../schema/schema.js';
import { memoize } from '../support/objects.js';

/** False for a reference, and for a field whose schema is not defined yet. */
function holdsOwnValues(field: Field): boolean {
  try {
    return (isEager(field) || childFields(field).length > 0) && !isReference(field);
  } catch {
    return false;
  }
}

/** The names of the fields from which the amounts within a field take their currency. */
export function currencyNamesWithin(field: Field): string[] {
  return fieldsWithin(field, holdsOwnValues).flatMap((inner) =>
    inner.kind === 'scalar' ? (inner.currencyField ?? []) : [],
  );
}

/** The fields of a schema that name the currency of an amount, at any depth. */
export const currencyFieldsOf = /* @__PURE__ */ memoize((schema: Schema): Field[] => {
  const names = currencyNamesWithin(schema.root);
  return schema.fields.filter(({ name }) => names.includes(name));
});

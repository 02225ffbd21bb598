import { type Field, isEager } from '../fields/field.js';
import { childFields, fieldsWithin, isReference } from '../fields/tree.js';
import { MOST_LAZY_FIELDS } from '../support/limits.js';

/** The names of the fields from which the amounts within a field take their currency. */
export function currencyNamesWithin(field: Field): string[] {
  let room = MOST_LAZY_FIELDS;
  const holdsOwnValues = (inner: Field): boolean => {
    try {
      return (isEager(inner) || (room-- > 0 && childFields(inner).length > 0)) && !isReference(inner);
    } catch {
      // Its schema is not defined yet, which is a fault only once a record has a value for it.
      return false;
    }
  };
  return fieldsWithin(field, holdsOwnValues).flatMap(
    (inner) => (inner.kind === 'scalar' && inner.currencyField) || [],
  );
}

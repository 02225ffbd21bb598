import { DefinitionError, type Field, type ObjectField, type Schema } from 'omnischema';
import { itemOf } from 'omnischema/store';

/** It names a schema that has not been compiled yet, as one of two modules that refer to each other must. */
export function isUnresolved(field: Field): boolean {
  try {
    return !itemOf(field).type;
  } catch (error) {
    if (error instanceof DefinitionError) return true;
    throw error;
  }
}

export function isEmbedded(field: Field): field is ObjectField {
  return field.kind === 'object' && !field.isReference;
}

export function isPassword(field: Field): boolean {
  return field.kind === 'scalar' && field.type.isA('Password');
}

/** Any or Object: the field says nothing of what is inside its values. */
export function isFreeForm(field: Field): boolean {
  return field.kind === 'scalar' && (field.type.jsType === 'Any' || field.type.jsType === 'Object');
}

/** MongoDB calls a record's own id `_id`. */
export function storedKey(name: string): string {
  return name === 'id' ? '_id' : name;
}

/** The schema has rules, calculations or conditions, which look at more than one field. */
export function spansFields({ rules, judge, fields }: Schema): boolean {
  return rules.length > 0 || judge !== undefined || fields.some(({ calculate, when }) => calculate ?? when);
}

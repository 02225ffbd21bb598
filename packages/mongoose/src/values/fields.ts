import { DefinitionError, type Field, type Schema } from 'omnischema';
import { fieldsWithin, isReference, itemOf, memoize } from 'omnischema/fields';

/** It names a schema that has not been compiled yet, as one of two modules that refer to each other must. */
export function isUnresolved(field: Field): boolean {
  try {
    return !itemOf(field).type;
  } catch (error) {
    if (error instanceof DefinitionError) return true;
    throw error;
  }
}

/** A field and those whose values lie inside its own, as far as their schemas are compiled. */
export function heldFields(field: Field): Field[] {
  return fieldsWithin(field, (inner) => !isUnresolved(inner) && !isReference(inner));
}

/** It holds an amount whose currency is another field's value, so it cannot be settled alone. */
export const followsCurrency: (field: Field) => boolean = memoize((field: Field) =>
  heldFields(field).some((inner) => inner.kind === 'scalar' && inner.currencyField !== undefined),
);

export const hasTransform = ({ transform }: Field): boolean => typeof transform === 'function';

/** Any or Object: the field says nothing of what is inside its values. */
export function isFreeForm(field: Field): boolean {
  return field.kind === 'scalar' && (field.type.jsType === 'Any' || field.type.jsType === 'Object');
}

/** The schema has rules, calculations, conditions or currency fields, which look at more than one field. */
export function spansFields(schema: Schema, rules = schema.rules): boolean {
  const { judge, fields, root } = schema;
  if (rules.length > 0 || judge !== undefined || followsCurrency(root)) return true;
  return fields.some(({ calculate, when }) => calculate ?? when);
}

const BSON_TYPES = { decimal: 'Number', objectId: 'String' } as const;

/** What `db: { mongodb: { type } }` asks for in the place of a plain number or text. */
export function declaredBsonType(field: Field): keyof typeof BSON_TYPES | undefined {
  const { type } = (field.db.mongodb ?? {}) as { type?: keyof typeof BSON_TYPES };
  if (type === undefined || (field.kind === 'list' && declaredBsonType(itemOf(field)) === type))
    return undefined;
  if (field.kind === 'scalar' && field.type.jsType === BSON_TYPES[type]) return type;
  throw new DefinitionError(
    `${field.label}: "db.mongodb.type" is 'decimal' for a number, or 'objectId' for text. For a list, put it on the list's item.`,
  );
}

/** Throws if a field asks for a BSON type that it cannot have. */
export function checkBsonTypes({ root }: Schema): void {
  for (const field of heldFields(root)) declaredBsonType(field);
}

import { DefinitionError, type Field, type Schema } from 'omnischema';
import { childFields, isReference, isStored, memoize, storedFieldsWithin, warnOnce } from 'omnischema/fields';

const ACTIONS = ['restrict', 'cascade', 'clear'] as const;

export type OnDelete = (typeof ACTIONS)[number];

function innermost(field: Field): Field {
  return field.kind === 'list' || field.kind === 'map' ? innermost(field.item) : field;
}

/** The references of a schema that declare `db.onDelete`, themselves or on the list or map that holds them. */
const declaredActions = memoize((schema: Schema) => {
  const fields = storedFieldsWithin(schema.root);
  // In a union an id does not say which schema it is of, and a tuple has no gaps.
  const members = new Set(
    fields.filter(({ kind }) => kind === 'union' || kind === 'tuple').flatMap(childFields),
  );
  const actions = new Map<Field, OnDelete>();
  for (const field of fields.filter(({ db }) => db.onDelete !== undefined)) {
    const place = `${schema.label}.${field.name}`;
    const action = ACTIONS.find((name) => name === field.db.onDelete);
    const reference = innermost(field);
    if (!action) {
      warnOnce(place, `"db.onDelete" is one of ${ACTIONS.join(', ')}. This field restricts removal.`);
    } else if (!isReference(reference) || members.has(reference)) {
      warnOnce(
        place,
        '"db.onDelete" has no effect here. It belongs on a reference, or a list or map of them.',
      );
    } else if (
      action === 'clear' &&
      field.isRequired &&
      fields.every(({ item }) => item !== field) &&
      field === reference
    ) {
      throw new DefinitionError(
        `${place}: a required reference cannot be cleared. Make it optional, or cascade.`,
      );
    } else {
      actions.set(reference, action);
    }
  }
  return actions;
});

export function checkOnDelete(schema: Schema): void {
  for (const [reference, action] of declaredActions(schema)) {
    const target = reference.type as Schema;
    if (action !== 'cascade' || !target.db.softDelete || schema.db.softDelete) continue;
    throw new DefinitionError(
      `${schema.label}: its records go with a removed ${target.label}, and could not be restored with it. Give ${schema.label} "db.softDelete" too.`,
    );
  }
  for (const field of schema.fields) {
    if (!isStored(field) && (field.db.onDelete ?? innermost(field).db.onDelete) !== undefined) {
      warnOnce(
        `${schema.label}.${field.name}`,
        '"db.onDelete" has no effect here. Put it on the reference that points here.',
      );
    }
  }
}

/** What removing the target of a reference does to a record of the schema. */
export function onDeleteOf(schema: Schema, reference: Field): OnDelete {
  return declaredActions(schema).get(reference) ?? 'restrict';
}

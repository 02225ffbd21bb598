import { DefinitionError, type Field, listSchemas, type Schema, type Schemas } from 'omnischema';
import { childField, isFile, memoize, storedFieldsWithin, variantsOf } from 'omnischema/fields';

/** A schema, and its subtypes in the same collection. */
export const familyOf: (schema: Schema) => readonly Schema[] = memoize((schema: Schema) => [
  schema,
  ...schema.kinds,
]);

/** The fields that a key may name in a value of one of these fields, whatever its subtype. */
export const childrenAt = (holders: readonly Field[], key: string): Field[] => [
  ...new Set(holders.flatMap(variantsOf).flatMap((variant) => childField(variant, key) ?? [])),
];

/** True if a record can hold a file at any depth, in any subtype. */
export const holdsFiles: (schema: Schema) => boolean = memoize((schema: Schema) => {
  const fields = new Set<Field>([schema.root]);
  for (const field of fields)
    for (const inner of variantsOf(field).flatMap(storedFieldsWithin)) fields.add(inner);
  return [...fields].some(isFile);
});

export const nameOf = (schema: Schema): string => schema.collectionName as string;

/** The schemas that get routes, by name. */
export function namedSchemas(schemas: Schemas): ReadonlyMap<string, Schema> {
  const named = listSchemas(schemas).filter(({ collectionName }) => collectionName !== undefined);
  if (named.length === 0) {
    throw new DefinitionError(
      "http: none of the schemas has a name. Give one, as in compile(spec, 'Contacts').",
    );
  }
  return new Map(named.map((schema) => [nameOf(schema), schema]));
}
